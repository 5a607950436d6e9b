"""The classical approximations for finite cones."""
