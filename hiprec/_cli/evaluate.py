"""`hiprec eval`."""

from pathlib import Path

import click

from hiprec._catalog.registry import find_quantity
from hiprec._catalog.result import Result
from hiprec._cli import options
from hiprec._files.writing.files import check_writable, text_output
from hiprec._tables.grid import read_assignments
from hiprec._tables.model import Table
from hiprec._tables.of_quantity import evaluate_point, quantity_table, result_row


def _as_text(result: Result, table: Table) -> str:
    names = [
        column.name for column in table.columns if result.decimals.get(column.name) is not None
    ]
    width = max(map(len, names), default=0)
    lines = [f"{name:{width}} = {result.text(name)}" for name in names]
    lines += [f"{result.digits} digits, {result.basis}", *table.notes]
    if result.approximation:
        lines.append(f"The inputs lie {'inside' if result.in_range else 'OUTSIDE'} that range.")
    return "\n".join(lines) + "\n"


@click.command("eval")
@click.argument("name", metavar="QUANTITY")
@options.assignments_argument
@options.digits_option
@options.outputs_option
@options.certify_option
@options.format_option()
@options.output_option
@options.jobs_option
def eval_(
    name: str,
    assignments: tuple[str, ...],
    digits: int | None,
    outputs: list[str],
    certify: bool,
    format_: str | None,
    output: Path | None,
    jobs: int | None,
) -> None:
    """Evaluate a quantity at one point.

    \b
    hiprec eval cone-mode boundary=dirichlet order=1 theta0=165deg index=1
    """
    quantity = find_quantity(name)
    point = quantity.read(read_assignments(assignments))
    given = [name for name, value in point.items() if value is not None]
    table = quantity_table(quantity, [point], given, outputs)
    if certify:
        from hiprec._catalog.certificates import check_available

        check_available(quantity.name)
    if output:
        check_writable(output)
    result = evaluate_point(quantity.name, point, digits or quantity.default_digits, certify)
    format_ = options.chosen_format(format_, output)
    if format_ == "text":
        with text_output(output) as stream:
            stream.write(_as_text(result, table))
        return
    from hiprec._tables.production import Delivery, write_records
    from hiprec._tables.records import Record, row_cells

    record = Record([*row_cells(table.columns, {**point, **result_row(result)}), ""])
    request = {"quantity": quantity.name, "digits": result.digits, "basis": result.basis}
    write_records(table, [record], request, Delivery(format_, output))
