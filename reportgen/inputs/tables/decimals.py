"""The decimal mark, decided once for a whole file."""

from collections import Counter
from collections.abc import Sequence

from reportgen.inputs.faults import quoted
from reportgen.inputs.numbers import MARK_NAMES, split_number
from reportgen.inputs.tables.grid import StoredNumber
from reportgen.inputs.tables.row import Row
from reportgen.model.diagnostics import Log


def settle_decimal_mark(rows: Sequence[Row], separator: str | None, log: Log) -> str:
    """The mark that most of the telling numbers use. If none tells, semicolons suggest a decimal comma."""
    votes = Counter[str]()
    doubtful = []
    for row in rows:
        for field in row.header.numeric:
            cell = row.line.cell(field.index)
            if ("," in cell or "." in cell) and not isinstance(cell, StoredNumber) and (typed := split_number(cell)):
                marks = typed.marks
                if typed.prefix in ("$", "US$", "£") and "," in typed.digits and "." in marks and separator != ";":
                    marks = "."  # nobody writes $12,500 for twelve and a half
                if len(marks) == 1:
                    votes[marks] += 1
                elif marks and not typed.digits.isdigit():
                    doubtful.append((row, field, typed))
    usual = "," if separator == ";" else "."
    if votes:
        return max(votes, key=lambda mark: (votes[mark], mark == usual))
    if doubtful:
        row, field, typed = doubtful[0]
        others = {1: "", 2: " One more number is read likewise."}.get(
            len(doubtful), f" {len(doubtful) - 1:,} more numbers are read likewise."
        )
        log.warn(
            "ambiguous-number",
            f"Nothing in the file shows its decimal mark. {quoted(row.cell(field))} is read as "
            f"{typed.value(usual):.10g}, with a decimal {MARK_NAMES[usual]}.{others}",
            row.at(field),
            "To settle it, drop the thousands separators, or give one number a fourth decimal.",
        )
    return usual
