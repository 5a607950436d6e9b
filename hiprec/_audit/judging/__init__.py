"""The second stage: a reference and a verdict for each printed number."""
