"""Reading the files that users bring, and writing documents and plots."""
