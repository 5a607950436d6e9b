"""The integrals of products of spheroidal angular functions in the 1950 report."""

from typing import Annotated

from hiprec._catalog.declaration import Wanted, quantity
from hiprec._catalog.families.spheroidal.terms import MOST_INDEX, Normalization, Shape, Size
from hiprec._catalog.inputs import IntegerInput
from hiprec._catalog.result import RealOutput, Result
from hiprec._context import Context
from hiprec._digits.driver import Values
from hiprec._special.spheroidal.integrals import integrals

L = IntegerInput("l", "the index n − m of the first function", 0, MOST_INDEX, typical=(0, 20))
BIG_L = IntegerInput("big_l", "the index L of the second function", 0, MOST_INDEX, typical=(0, 20))


class SpheroidalIntegrals(Result):
    i1 = RealOutput("∫ S_0l S_0L dη")
    i2 = RealOutput("∫ η (1 − η²)^(−1/2) S_1l S_0L dη")
    i3 = RealOutput("∫ η S_0l S_0L dη")
    i4 = RealOutput("∫ (1 − η²) S′_0l S_0L dη")
    i5 = RealOutput("∫ (1 − η²)^(1/2) S_1l S_0L dη")
    i6 = RealOutput("∫ η (1 − η²)^(1/2) S′_1l S_0L dη")


@quantity(
    SpheroidalIntegrals,
    source="Schultz (1950), (88)-(101)",
    example="l=1 big_l=0 c=2",
    shares=("shape", "c"),
)
def spheroidal_integrals(
    ctx: Context,
    *,
    shape: Shape = "prolate",
    l: Annotated[int, L],
    big_l: Annotated[int, BIG_L],
    c: Size,
    normalization: Normalization = "flammer",
    outputs: Wanted,
) -> Values:
    """The integrals I₁ to I₆ of two spheroidal angular functions over [−1, 1].

    As in the 1950 report, S_ml has the order m and the degree n = m + l. I₁ vanishes unless l = L;
    I₂, I₃ and I₄ unless l − L is odd; I₅ and I₆ unless it is even. The report's own normalization
    is `stratton-morse`, in which I₂, I₅ and I₆ have the opposite sign to that in `flammer`.

    >>> spheroidal_integrals(l=1, big_l=0, c=2, digits=20).text("i3")
    '0.37857813152406474873'
    """
    return integrals(ctx, shape, c, l, big_l, normalization, outputs)
