"""`hiprec.table` and `hiprec.regenerate`."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any
lazy from concurrent.futures import Executor

from hiprec._catalog.inputs import OutputNames
from hiprec._errors import InputError, warn
from hiprec._files.spool import Spool
from hiprec._files.writing.formats import output_format
from hiprec._progress import during
from hiprec._run.runner import open_workers
from hiprec._tables.computed import ComputedTable, WideTable
from hiprec._tables.of_quantity import Checks
from hiprec._tables.outcomes import Failures, LostParts
from hiprec._tables.plans import Plan, named_plan, quantity_plan
from hiprec._tables.production import Delivery, check_delivery, computing, deliver
lazy from hiprec._files.reading.options import READ_KEYWORDS, ReadOptions

__all__ = ["ComputedTable", "WideTable", "regenerate", "table"]


def _delivery(output: Any, format: str | None, standalone: bool, resume: bool) -> Delivery:
    if output is None and (format or standalone or resume):
        raise InputError("each of format, standalone and resume needs an output file")
    path = None if output is None else Path(output)
    return Delivery(path, output_format(format, path, True) if standalone else format, resume)


@during("tabulating")
def _run(plan: Plan, delivery: Delivery, index: Any = None, **where: Any) -> ComputedTable:
    check_delivery(plan, delivery)
    failures, lost = Failures(), LostParts(plan)
    for question in plan.questions:
        warn(question)
    messages: list[str] = []
    with (
        open_workers(**where) as workers,
        computing(plan, delivery, workers, messages.append) as records,
    ):
        rows = Spool(map(lost.add, failures.noting(records)))
        plan = failures.noted(lost.noted())
        if delivery.output:
            deliver(plan, rows, delivery.output, delivery.format)
    for message in failures.messages():
        warn(message)
    plan = replace(plan, remarks=(*plan.remarks, *messages))
    return WideTable(plan, rows) if plan.wide else ComputedTable(plan, rows, index)


def table(
    quantity: str | Callable[..., Any],
    points: Any = None,
    *,
    digits: int | None = None,
    outputs: OutputNames | None = None,
    certify: bool = False,
    proof_seconds: float | None = None,
    cross_check: bool = False,
    witness_seconds: float | None = None,
    wide: str | None = None,
    output: str | os.PathLike[str] | None = None,
    format: str | None = None,
    standalone: bool = False,
    resume: bool = False,
    jobs: int | None = 1,
    executor: Executor | None = None,
    scheduler: str | None = None,
    **inputs: Any,
) -> ComputedTable:
    """Tabulate a quantity on a grid, or at given points.

    A point that fails loses no other row: it has its reason in the column `error`, and there is
    one warning.

    Args:
        quantity: a name in the catalog, or its function.
        points: a DataFrame, a list of dicts, a dict of columns, an array or a file. Columns that
            are no inputs are carried along.
        digits: the correct significant digits; by default the quantity's own, mostly 30.
        outputs: the names of those to compute; by default all.
        certify: prove the digits by ball arithmetic.
        proof_seconds: the CPU time allowed each proof, as in `certify`.
        cross_check: add the values of an independent method, and the digits that they confirm.
        witness_seconds: the work allowed that method for each body, as in `cross_check`.
        wide: an input, to have a column for each of its values, as the result's `wide` gives.
        output: a file to write. Finished rows gather beside it.
        format, standalone: how to write it, as for the result's `save`.
        resume: continue an interrupted run to the same `output`.
        jobs: worker processes; None means all cores, when the work is worth it.
        executor: compute on this `concurrent.futures.Executor` instead.
        scheduler: compute on the workers of the Dask scheduler at this address instead.
        inputs: each input's value, its values (a list, a range, an array), or text such as
            "0..1:0.1"; the last one named varies fastest. With `points`: the inputs that they
            lack, and the reader's options (`columns`, `sheet`, `delimiter` and so on).

    >>> t = table("ferrers-p", degree=range(3), x="0..1:0.5", outputs="p", digits=5)
    >>> len(t), t.text("p")[-2], t.to_numpy("p")[-3:].tolist()
    (9, '-0.12500', [-0.5, -0.125, 1.0])
    """
    said = {key: inputs.pop(key) for key in READ_KEYWORDS if key in inputs}
    reading = ReadOptions.of(**said) if said else None
    checks = Checks(certify, cross_check, witness_seconds, proof_seconds)
    named = outputs if outputs is None or isinstance(outputs, str) else list(outputs)
    name = str(getattr(quantity, "__name__", quantity))
    plan = quantity_plan(name, inputs, digits, named, checks, points, reading).widened(wide)
    index = points.index if hasattr(points, "iloc") else None
    delivery = _delivery(output, format, standalone, resume)
    return _run(plan, delivery, index, jobs=jobs, executor=executor, scheduler=scheduler)


def regenerate(
    name: str,
    *,
    digits: int | None = None,
    certify: bool = False,
    proof_seconds: float | None = None,
    wide: str | None = None,
    output: str | os.PathLike[str] | None = None,
    format: str | None = None,
    standalone: bool = False,
    resume: bool = False,
    jobs: int | None = 1,
    executor: Executor | None = None,
    scheduler: str | None = None,
    **options: Any,
) -> ComputedTable:
    """Compute a named table; `hiprec list` names them, and `hiprec list NAME` their `options`.

    An input of the table, given like an option, keeps only its rows at those values: `m=0`. The
    other arguments are those of `table`.

    >>> regenerate("appendix-b", rows=2, digits=10).text("mu")
    ['1.031631307', '2.084433813']
    """
    plan = named_plan(name, options, digits, certify, proof_seconds).widened(wide)
    delivery = _delivery(output, format, standalone, resume)
    return _run(plan, delivery, jobs=jobs, executor=executor, scheduler=scheduler)
