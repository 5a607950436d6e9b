"""The fourth stage: the findings as rows, sentences, a page and pictures."""
