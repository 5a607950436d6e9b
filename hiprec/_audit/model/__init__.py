"""What one stage hands to the next: a subject, and the findings on it."""
