"""The third room: likely causes of the errors. None changes a verdict."""
