"""The fourth room: the findings as rows, sentences, a page and pictures."""
