"""A golden set as a C99 header, which C++17 also takes, and as a like Fortran 2008 module."""

import math
from collections.abc import Iterable, Iterator, Sequence

from hiprec._digits.binary64 import bit_pattern
from hiprec._golden.model import (
    FORMAT_VERSION,
    STATES,
    InputNumber,
    Layout,
    StoredCase,
    StoredQuantity,
    StoredValue,
    input_numbers,
    layout_of,
)

_C_PREAMBLE = """\
/* Golden values, written by `hiprec golden export`. manifest.json holds the conventions. */
#ifndef HIPREC_GOLDEN_H
#define HIPREC_GOLDEN_H

#include <math.h>

#define HIPREC_GOLDEN_FORMAT_VERSION {version}

typedef enum {{
    {states}
}} hiprec_state;

/* The nearest double, whether it is exact, and the exact input. Left out: NAN, 0, "". */
typedef struct {{ double value; int is_exact; const char *text; }} hiprec_input;

/* The correctly rounded double, or NAN where it is absent or the digits leave it open. */
typedef struct {{ double value; hiprec_state state; const char *decimal; }} hiprec_output;
"""

# The states of the compiled formats, numbered from 0.
STATE_NAMES = {state: "HIPREC_" + state.upper().replace("-", "_") for state in ("absent", *STATES)}
NO_INPUT = InputNumber(math.nan, False, "")


def identifier(quantity: StoredQuantity) -> str:
    return "hiprec_" + quantity.name.replace("-", "_")


def output_members(value: StoredValue | None) -> tuple[float, str, str]:
    """The double, the state's name and the decimal of an output that may be absent."""
    if value is None:
        return math.nan, STATE_NAMES["absent"], ""
    return float.fromhex(value.binary64 or "nan"), STATE_NAMES[value.state], value.decimal


def _c_double(value: float) -> str:
    return value.hex().replace("inf", "INFINITY").replace("nan", "NAN")


def _c_case(quantity: StoredQuantity, layout: Layout, case: StoredCase) -> str:
    numbers, parts = input_numbers(quantity, case), dict(case.parts())
    inputs = [f'"{case.inputs.get(name, "")}"' for name in layout.words]
    for double, is_exact, text in (numbers.get(key, NO_INPUT) for key in layout.numbers):
        inputs.append(f'{{{_c_double(double)}, {is_exact:d}, "{text}"}}')
    outputs = ",\n      ".join(
        f'{{{_c_double(double)}, {state}, "{decimal}"}}'
        for double, state, decimal in map(output_members, map(parts.get, layout.parts))
    )
    head = f'"{case.id}", "{case.tag}", {case.digits}'
    return f"    {{{head},\n     {{{', '.join(inputs)}}},\n     {{{outputs}}}}},"


def _c_quantity(quantity: StoredQuantity) -> Iterator[str]:
    layout, name = layout_of(quantity), identifier(quantity)
    words = "".join(f"const char *{word}; " for word in layout.words)
    yield "typedef struct {"
    yield "    const char *id, *tag;"
    yield "    int digits;"
    yield f"    struct {{ {words}hiprec_input {', '.join(layout.numbers)}; }} in;"
    yield f"    struct {{ hiprec_output {', '.join(layout.parts)}; }} out;"
    yield f"}} {name}_case;\n"
    yield f"#define {name.upper()}_COUNT {len(quantity.cases)}"
    yield f"static const {name}_case {name}[{name.upper()}_COUNT] = {{"
    yield from (_c_case(quantity, layout, case) for case in quantity.cases)
    yield "};\n"


def c_header(quantities: Iterable[StoredQuantity]) -> str:
    preamble = _C_PREAMBLE.format(
        version=FORMAT_VERSION, states=",\n    ".join(STATE_NAMES.values())
    )
    body = (line for quantity in quantities for line in _c_quantity(quantity))
    return "\n".join((preamble, *body, "#endif\n"))


_WIDTH = 120  # The standard allows 132 columns.

_FORTRAN_PREAMBLE = """\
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


def _fortran_bits(double: float) -> str:
    return f"int(z'{bit_pattern(double):016X}', int64)"


def _fortran_call(routine: str, arguments: str, text: str) -> str:
    """A call whose last argument is text of any length."""
    pieces = [text[start : start + _WIDTH] for start in range(0, len(text), _WIDTH)]
    continued = "&\n      &".join(pieces)
    return f'    call {routine}({arguments}, &\n      "{continued}")'


def _fortran_types(quantity: StoredQuantity) -> Iterator[str]:
    layout, name = layout_of(quantity), identifier(quantity)
    yield f"  integer, parameter :: {name.upper()}_COUNT = {len(quantity.cases)}"
    yield f"  type :: {name}_in"
    yield from (f"    character(:), allocatable :: {word}" for word in layout.words)
    yield from (f"    type(hiprec_input) :: {key}" for key in layout.numbers)
    yield f"  end type\n  type :: {name}_out"
    yield from (f"    type(hiprec_output) :: {part}" for part in layout.parts)
    yield f"  end type\n  type, extends(hiprec_case) :: {name}_case"
    yield f"    type({name}_in) :: in\n    type({name}_out) :: out\n  end type\n"


def _fortran_case(
    quantity: StoredQuantity, layout: Layout, case: StoredCase, item: str
) -> Iterator[str]:
    numbers, parts = input_numbers(quantity, case), dict(case.parts())
    yield f"    call set_case({item}%hiprec_case, &"
    yield f'      "{case.id}", "{case.tag}", {case.digits})'
    for word in layout.words:
        yield f'    {item}%in%{word} = "{case.inputs.get(word, "")}"'
    for key in layout.numbers:
        double, is_exact, text = numbers.get(key, NO_INPUT)
        logical = ".true." if is_exact else ".false."
        yield _fortran_call(
            "set_input", f"{item}%in%{key}, {_fortran_bits(double)}, {logical}", text
        )
    for part in layout.parts:
        double, state, decimal = output_members(parts.get(part))
        yield _fortran_call(
            "set_output", f"{item}%out%{part}, {_fortran_bits(double)}, {state}", decimal
        )


def _fortran_loader(quantity: StoredQuantity) -> Iterator[str]:
    layout, name = layout_of(quantity), identifier(quantity)
    yield f"  subroutine {name}(cases)"
    # With intent(out), gfortran -Wall gives the caller a false warning of uninitialized bounds.
    yield f"    type({name}_case), allocatable, intent(inout) :: cases(:)"
    yield "    if (allocated(cases)) deallocate(cases)"
    yield f"    allocate(cases({name.upper()}_COUNT))"
    for number, case in enumerate(quantity.cases, 1):
        yield from _fortran_case(quantity, layout, case, f"cases({number})")
    yield "  end subroutine\n"


def fortran_module(quantities: Sequence[StoredQuantity]) -> str:
    states = "\n".join(
        f"  integer, parameter :: {name} = {number}"
        for number, name in enumerate(STATE_NAMES.values())
    )
    lines = [_FORTRAN_PREAMBLE.format(version=FORMAT_VERSION, states=states)]
    lines += [line for quantity in quantities for line in _fortran_types(quantity)]
    lines.append(_SETTERS)
    lines += [line for quantity in quantities for line in _fortran_loader(quantity)]
    return "\n".join((*lines, "end module\n"))
