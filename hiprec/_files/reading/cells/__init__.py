"""The second stage: a file of any format, or a Python object, as rows of text."""
