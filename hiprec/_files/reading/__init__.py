"""Tables as people save them, read in four stages.

`source` turns bytes into lines, `cells` turns any format into rows of text, `layout` finds the
table among the rows, and `columns` says what each column holds. No digit passes through a float.
"""
