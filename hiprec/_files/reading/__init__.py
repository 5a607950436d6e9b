"""Tables as people save them, read into text cells, printed numbers and points."""
