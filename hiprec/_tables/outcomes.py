"""What a table's rows turn out to hold, found as they pass: failures, lapses and lost parts."""

import itertools
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from hiprec._catalog.registry import find_quantity
from hiprec._tables.plans import Plan
from hiprec._tables.records import BAD_VALUE, DONE, MORE_TIME, NOT_REACHED, RowText, flattened

_MOST_SPANS = 20


@dataclass
class Failures:
    """The rows that failed: how many for each exit status, and the first one's reason.

    `lapses` holds, by number, the rows that have values but whose proofs were cut short, and why.
    """

    rows: int = 0
    statuses: Counter[int] = field(default_factory=Counter)
    first_reason: str = ""
    lapses: dict[int, str] = field(default_factory=dict)

    def noting(self, records: Iterable[RowText]) -> Iterator[list[str]]:
        """The records' cells, which are counted as they pass."""
        for cells, status, lapse in records:
            self.rows += 1
            if lapse:
                self.lapses[self.rows] = lapse
            if status:
                self.statuses[status] += 1
                place = f"row {self.rows}: "
                self.first_reason = self.first_reason or place + cells[-1].removeprefix(place)
            yield cells

    @property
    def status(self) -> int:
        """A contradiction outranks every other failure. A lapse is an accuracy not reached."""
        least = NOT_REACHED if self.lapses else DONE
        return BAD_VALUE if self.statuses[BAD_VALUE] else max([least, *self.statuses])

    @property
    def lapse_note(self) -> str:
        """Which rows are not proved, and why."""
        runs = itertools.groupby(enumerate(self.lapses), lambda pair: pair[1] - pair[0])
        numbers = ([number for _, number in run] for _, run in runs)
        spans = [f"{run[0]}" + f" to {run[-1]}" * (len(run) > 1) for run in numbers]
        rows = ", ".join(spans[:_MOST_SPANS]) + " and others" * (len(spans) > _MOST_SPANS)
        reasons = "; ".join(dict.fromkeys(self.lapses.values()))
        which = f"row{'s' * (len(self.lapses) > 1)} {rows} (of {self.rows})"
        return f"The digits of {which} are only estimated: {reasons}. {MORE_TIME}"

    def noted(self, plan: Plan) -> Plan:
        """The plan, which no longer claims the proofs that were cut short."""
        if not self.lapses:
            return plan
        table = replace(plan.table, notes=(*plan.table.notes, self.lapse_note))
        return replace(plan, table=table, unproved=frozenset(self.lapses))

    def messages(self) -> Iterator[str]:
        """What is to be said once all the rows have passed."""
        if self.lapses:
            yield self.lapse_note
        if self.statuses:
            yield f"{self.statuses.total()} of {self.rows} rows failed; {self.first_reason}"


class LostParts:
    """Finds, as the rows pass, the complex outputs that have a part which came out as 0e±n."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self._lost, table = plan, set[str](), plan.table
        names = [column.name for column in flattened(table.columns)]
        outputs = table.layout.outputs if "quantity" in plan.request else ()
        wholes = [c.name for c in table.columns if c.is_complex and f"{c.name}_re" in outputs]
        self.parts = {names.index(f"{n}_{part}"): n for n in wholes for part in ("re", "im")}

    def add[Row: Sequence[str]](self, row: Row) -> Row:
        self._lost.update(name for k, name in self.parts.items() if row[k].startswith("0e"))
        return row

    def noted(self) -> Plan:
        """The plan, with a caution if any were found."""
        plan, table = self._plan, self._plan.table
        if not self._lost:
            return plan
        note = find_quantity(plan.request["quantity"]).lost_part_note(sorted(self._lost))
        table = replace(table, notes=(*table.notes, note), cautions=(*table.cautions, note))
        return replace(plan, table=table)
