"""A golden set as a Fortran 2008 module, with the members of the C header."""

from collections.abc import Iterator, Sequence

from hiprec._digits.binary64 import bit_pattern
from hiprec._golden.c_header import NO_INPUT, STATE_NAMES, identifier, output_members
from hiprec._golden.layout import Layout, input_numbers, layout_of
from hiprec._golden.model import FORMAT_VERSION, StoredCase, StoredQuantity

_WIDTH = 120  # The standard allows 132 columns.

_PREAMBLE = """\
! Golden values, written by `hiprec golden export`. manifest.json holds the conventions.
module hiprec_golden
  use, intrinsic :: iso_fortran_env, only: int64, real64
  implicit none
  private :: int64, real64, set_case, set_input, set_output

  integer, parameter :: HIPREC_GOLDEN_FORMAT_VERSION = {version}
{states}

  ! The nearest double, whether it is exact, and the exact input. Left out: NaN, "".
  type :: hiprec_input
    real(real64) :: value
    logical :: is_exact
    character(:), allocatable :: text
  end type

  ! The correctly rounded double, or NaN where it is absent or the digits leave it open.
  type :: hiprec_output
    real(real64) :: value
    integer :: state
    character(:), allocatable :: decimal
  end type

  type :: hiprec_case
    character(:), allocatable :: id, tag
    integer :: digits
  end type
"""
# Doubles go in as bit patterns, since Fortran has no hexadecimal reals and no literal infinity.
_SETTERS = """\
contains

  subroutine set_case(item, id, tag, digits)
    type(hiprec_case), intent(out) :: item
    character(*), intent(in) :: id, tag
    integer, intent(in) :: digits
    item%id = id
    item%tag = tag
    item%digits = digits
  end subroutine

  subroutine set_input(item, bits, is_exact, text)
    type(hiprec_input), intent(out) :: item
    integer(int64), intent(in) :: bits
    logical, intent(in) :: is_exact
    character(*), intent(in) :: text
    item%value = transfer(bits, item%value)
    item%is_exact = is_exact
    item%text = text
  end subroutine

  subroutine set_output(item, bits, state, decimal)
    type(hiprec_output), intent(out) :: item
    integer(int64), intent(in) :: bits
    integer, intent(in) :: state
    character(*), intent(in) :: decimal
    item%value = transfer(bits, item%value)
    item%state = state
    item%decimal = decimal
  end subroutine
"""


def _bits(double: float) -> str:
    return f"int(z'{bit_pattern(double):016X}', int64)"


def _call(routine: str, arguments: str, text: str) -> str:
    """A call whose last argument is text of any length."""
    pieces = [text[start : start + _WIDTH] for start in range(0, len(text), _WIDTH)]
    continued = "&\n      &".join(pieces)
    return f'    call {routine}({arguments}, &\n      "{continued}")'


def _types(quantity: StoredQuantity) -> Iterator[str]:
    layout, name = layout_of(quantity), identifier(quantity)
    yield f"  integer, parameter :: {name.upper()}_COUNT = {len(quantity.cases)}"
    yield f"  type :: {name}_in"
    yield from (f"    character(:), allocatable :: {word}" for word in layout.words)
    yield from (f"    type(hiprec_input) :: {key}" for key in layout.numbers)
    yield f"  end type\n  type :: {name}_out"
    yield from (f"    type(hiprec_output) :: {part}" for part in layout.parts)
    yield f"  end type\n  type, extends(hiprec_case) :: {name}_case"
    yield f"    type({name}_in) :: in\n    type({name}_out) :: out\n  end type\n"


def _case(quantity: StoredQuantity, layout: Layout, case: StoredCase, item: str) -> Iterator[str]:
    numbers, parts = input_numbers(quantity, case), dict(case.parts())
    yield f"    call set_case({item}%hiprec_case, &"
    yield f'      "{case.id}", "{case.tag}", {case.digits})'
    for word in layout.words:
        yield f'    {item}%in%{word} = "{case.inputs.get(word, "")}"'
    for key in layout.numbers:
        double, is_exact, text = numbers.get(key, NO_INPUT)
        logical = ".true." if is_exact else ".false."
        yield _call("set_input", f"{item}%in%{key}, {_bits(double)}, {logical}", text)
    for part in layout.parts:
        double, state, decimal = output_members(parts.get(part))
        yield _call("set_output", f"{item}%out%{part}, {_bits(double)}, {state}", decimal)


def _loader(quantity: StoredQuantity) -> Iterator[str]:
    layout, name = layout_of(quantity), identifier(quantity)
    yield f"  subroutine {name}(cases)"
    # With intent(out), gfortran -Wall gives the caller a false warning of uninitialized bounds.
    yield f"    type({name}_case), allocatable, intent(inout) :: cases(:)"
    yield "    if (allocated(cases)) deallocate(cases)"
    yield f"    allocate(cases({name.upper()}_COUNT))"
    for number, case in enumerate(quantity.cases, 1):
        yield from _case(quantity, layout, case, f"cases({number})")
    yield "  end subroutine\n"


def fortran_module(quantities: Sequence[StoredQuantity]) -> str:
    states = "\n".join(
        f"  integer, parameter :: {name} = {number}"
        for number, name in enumerate(STATE_NAMES.values())
    )
    lines = [_PREAMBLE.format(version=FORMAT_VERSION, states=states)]
    lines += [line for quantity in quantities for line in _types(quantity)]
    lines.append(_SETTERS)
    lines += [line for quantity in quantities for line in _loader(quantity)]
    return "\n".join((*lines, "end module\n"))
