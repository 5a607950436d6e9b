"""The precision driver, and rounded values that hold no unearned digit."""
