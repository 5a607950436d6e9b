"""The second room: a reference and a verdict for each printed number."""
