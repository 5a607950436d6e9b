"""The fourth stage: which columns are a quantity's inputs and outputs."""
