"""The base of each rate as a formula. They are written last, since a line may name one that comes after it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reportgen.model.names import name_key
from reportgen.render.workbook.formulas import Cell, Formula, column_sum, giving, signed_sum
from reportgen.render.workbook.sheet import Sheet


@dataclass(frozen=True)
class _Share:
    sheet: Sheet
    line: Cell
    rate: Cell
    base: Cell
    names: Sequence[str]


class Bases:
    def __init__(self) -> None:
        self._cells: dict[str, list[Cell]] = {}  # capital and operating cost may each have a line of one name
        self._shares: list[_Share] = []
        self._members: dict[Cell, Sequence[Cell]] = {}

    def name(self, cells: dict[str, Cell]) -> dict[str, Cell]:
        for name, cell in cells.items():
            self._cells.setdefault(name_key(name), []).append(cell)
        return cells

    def add_total(self, total: Cell, members: Sequence[Cell]) -> None:
        self._members[total] = members

    def add_share(self, sheet: Sheet, line: Cell, rate: Cell, base: Cell, names: Sequence[str]) -> None:
        self._shares.append(_Share(sheet, line, rate, base, names))

    def write(self) -> None:
        """A base that no sheet holds is a value. So is one on a loop that has no simple solution."""
        terms = {share.base: self._terms(share) for share in self._shares}
        uses = {total: list(members) for total, members in self._members.items()}
        for share in self._shares:
            uses.setdefault(share.line, []).extend(cell for _, cell in terms[share.base])
        for share in self._shares:
            own = terms[share.base]
            formula = signed_sum(own) if own else None
            if any(_reaches(uses, cell, share.line) for _, cell in own):
                formula = self._solved(own[0][1], terms, uses) if len(own) == 1 else None
            share.sheet.number(share.base.column, giving(share.base.value, formula), row=share.base.row)

    def _terms(self, share: _Share) -> list[tuple[int, Cell]]:
        terms = []
        for name in share.names:
            cells = self._cells.get(name_key(name))
            if not cells:
                return []
            on_own_sheet = [cell for cell in cells if cell.sheet == share.line.sheet]
            terms.append((-1 if name.startswith("-") else 1, (on_own_sheet or cells)[-1]))
        return terms

    def _solved(
        self, total: Cell, terms: Mapping[Cell, list[tuple[int, Cell]]], uses: Mapping[Cell, Sequence[Cell]]
    ) -> Formula | None:
        """A total that contains shares of itself is its other lines / (1 - those shares), which is not circular."""
        members = self._members.get(total, ())
        shares = [share for share in self._shares if share.line in members and terms[share.base] == [(1, total)]]
        others = [cell for cell in members if all(cell != share.line for share in shares)]
        rest = column_sum(others)
        if not isinstance(rest, Formula) or any(_reaches(uses, cell, total) for cell in others):
            return None
        text = f"{rest.text}/(1{''.join(f'-{share.rate.address}' for share in shares)})"
        return Formula(text, rest.value / (1 - sum(share.rate.value for share in shares)))


def _reaches(uses: Mapping[Cell, Sequence[Cell]], start: Cell, end: Cell) -> bool:
    seen, waiting = {start}, [start]
    while waiting:
        found = set(uses.get(waiting.pop(), ())) - seen
        seen |= found
        waiting += found
    return end in seen
