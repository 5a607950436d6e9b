"""What the stated ranges of the approximations mean in numbers.

Doubles serve here because a range sets a flag and never a digit.
"""

from hiprec._context import context
from hiprec._exact.angle import Angle, sin

# The sources write ≫ and ≪ without a number. This is the factor that they are taken to mean.
MUCH = 5


def rough_sin(angle: Angle) -> float:
    """The sine, correctly rounded where it is a double such as 1/2."""
    return float(sin(context(64), angle))
