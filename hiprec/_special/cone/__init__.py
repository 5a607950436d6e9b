"""The modes of a conical region, and the Legendre functions of which they are made."""
