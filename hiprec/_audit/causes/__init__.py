"""The third stage: likely causes of the errors. None changes a verdict."""
