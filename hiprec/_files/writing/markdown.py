"""`markdown_text` has moved."""

from hiprec._files.writing.markup import markdown_text as markdown_text
