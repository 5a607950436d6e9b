"""The third stage: the table among the rows, with the part that every line plays."""
