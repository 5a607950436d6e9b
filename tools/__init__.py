"""Scripts that write the generated files of the repository."""
