"""The arrays in a program's text, from tokens to values to variables. Nothing is run."""
