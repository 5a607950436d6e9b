"""`hiprec eval`."""

import sys
import threading
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import click

from hiprec._catalog.registry import find_quantity
from hiprec._cli import options
from hiprec._digits.rounding import Rounded
from hiprec._files.writing.files import text_output
from hiprec._files.writing.formats import output_format, save
from hiprec._files.writing.terminal import hanging, paragraphs, terminal_width
from hiprec._run.runner import Workers, on_cores
from hiprec._tables.grid import read_assignments
from hiprec._tables.model import ComputedRow, Table
from hiprec._tables.of_quantity import Checks, quantity_table
from hiprec._tables.records import BAD_INPUT, DONE, MORE_TIME, NOT_REACHED, cell_text, record_of
lazy from hiprec._tables.plans import Plan, request_of
lazy from hiprec._tables.production import document_of

_TOLD_IN_WORDS = ("digits", "basis", "in_range")
_WITHOUT_NOTES = ("csv", "tsv", "xlsx", "parquet")


def _lines(table: Table, row: ComputedRow, own_notes: list[str], room: int) -> Iterator[str]:
    names = (c.name for c in table.columns if c.name not in (*table.keys, *_TOLD_IN_WORDS))
    cells = {name: cell_text(row[name]) for name in names if row.get(name) is not None}
    width = max(map(len, cells), default=0)
    for name, text in cells.items():
        yield from hanging(f"{name:{width}} = ", text, room)
    notes = [f"{row['digits']} digits, {row['basis']}", *table.notes]
    if not cells:
        notes[0] = "None of these outputs exists at this point."
    if row["in_range"] is not None:
        notes.append(f"The inputs lie {'inside' if row['in_range'] else 'OUTSIDE'} that range.")
    yield from paragraphs([*notes, *own_notes], room)


@click.command("eval", cls=options.Command)
@click.argument("name", metavar="QUANTITY")
@options.assignments_argument
@options.digits_option
@options.outputs_option
@options.certify_option
@options.proof_seconds_option
@options.cross_check_option
@options.witness_seconds_option
@options.format_option()
@options.output_option
@options.jobs_option
def eval_(
    name: str,
    assignments: tuple[str, ...],
    digits: int | None,
    outputs: list[str],
    certify: bool,
    proof_seconds: float | None,
    cross_check: bool,
    witness_seconds: float | None,
    format_: str | None,
    output: Path | None,
    jobs: int | None,
) -> int:
    """Evaluate a quantity at one point.

    \b
    hiprec eval cone-mode boundary=dirichlet order=1 theta0=165deg index=1
    hiprec eval sphere-scattering boundary=conductor frequency=10GHz radius=5cm
    """
    quantity, given = find_quantity(name), read_assignments(assignments)
    point = quantity.read(given)
    checks = Checks(certify, cross_check, witness_seconds, proof_seconds)
    table = quantity_table(quantity, [point], given, outputs, checks)
    format_ = output_format(format_, output)
    has_pieces = threading.Event()
    compute = on_cores(Workers(jobs), table.row, has_pieces.set)
    row = compute(point, digits or quantity.default_digits)
    if jobs not in (None, 1) and not has_pieces.is_set():
        options.tell("--jobs has no effect on this point, which has no independent parts")
    values = {name: row[name] for name in quantity.wanted(outputs, given)}
    numbers = {name: value for name, value in values.items() if isinstance(value, Rounded)}
    notes = quantity.notes_on(point, numbers)
    table = replace(table, notes=tuple(note for note in table.notes if note not in notes))
    cells, status, lapse = record_of(table.columns, point, row)
    if lapse:
        table = replace(table, notes=(*table.notes, f"Not proved: {lapse}."))
    if format_ == "text":
        with text_output(output) as stream:
            room = sys.maxsize if output else terminal_width(stream)
            stream.writelines(line + "\n" for line in _lines(table, row, notes, room))
    else:
        request = request_of(digits, quantity.default_digits, checks) | {"basis": row["basis"]}
        table = replace(table, notes=(*table.notes, *notes))
        plan = Plan(table, {"quantity": quantity.name, **request}, quantity.is_costly)
        save(document_of(plan, [cells]), output, format_)
        for note in notes if format_ in _WITHOUT_NOTES else ():
            options.tell(note)
    if lapse:
        options.tell(f"the digits are only estimated: {lapse}. {MORE_TIME}")
    if status:
        options.tell(cells[-1])
    elif cross_check and (witness := str(row["witness"])).startswith("none"):
        options.tell(f"no witness serves at this point{witness.removeprefix('none')}")
        return BAD_INPUT
    return status or (NOT_REACHED if lapse else DONE)
