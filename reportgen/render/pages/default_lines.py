"""A method's default lines, in words."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from reportgen.model.lines import Line, RowTotal, Share, Shares
from reportgen.model.overview import MethodDefaults
from reportgen.render.formats import rate

_PLANTS = ("fluid", "solid-fluid", "solid")
_BASES = {"by_product_sales": "by-product sales", "waste": "waste treatment"}


@dataclass(frozen=True)
class ListedLine:
    name: str
    label: str
    basis: str
    rates: tuple[str, ...] = ()  # one, or one for each kind of plant
    new_site_only: bool = False


def capital_lines(method: MethodDefaults, table: Iterable[Mapping[str, str]]) -> list[ListedLine]:
    """`table` has the books' rates for each kind of plant."""
    rows = {row["line"]: row for row in table if row["method"] == method.name}
    by_plant = any(row["fluid"] != row["solid"] for row in rows.values())
    labels, listed = _labels(method.capital) | dict(method.bases), []
    for line in method.capital:
        basis, rates = _basis(line, labels)
        row = rows.get(line.name)
        if row and by_plant:
            rates = tuple(rate(float(row[plant])) if row[plant] else "Interpolated" for plant in _PLANTS)
        listed.append(ListedLine(line.name, line.label, basis, rates, bool(row and row["existing_site"])))
    return listed


def operating_lines(method: MethodDefaults) -> list[ListedLine]:
    labels = _labels(method.operating)
    return [ListedLine(line.name, line.label, *_basis(line, labels)) for line in method.operating]


def _labels(lines: Iterable[Line]) -> dict[str, str]:
    return _BASES | {line.name: line.label.lower() for line in lines}


def _basis(line: Line, labels: Mapping[str, str]) -> tuple[str, tuple[str, ...]]:
    def base(share: Share) -> str:
        terms = (("−" if name[0] == "-" else "+", name.removeprefix("-")) for name in share.base or line.usual_base)
        return " ".join(f"{sign} {labels.get(name, name.replace('_', ' '))}" for sign, name in terms).removeprefix("+ ")

    match line.rule:
        case Share() as share:
            return f"On {base(share)}", (rate(share.rate),)
        case Shares(parts):
            return "; plus ".join(f"{rate(share.rate)} of {base(share)}" for share in parts), ()
        case RowTotal():
            return "Summed over the equipment rows", ()
    return "None unless the case gives it", ()
