"""Independent evidence. A witness confirms or contradicts a value, and never supplies one."""
