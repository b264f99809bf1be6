"""Studies of every kind that the memo must tell apart, each ranked once."""

from functools import cache

from reportgen.core.study import rank_study

from support.odd_cases import LONG_NAME, evaluated, results_of


def _option(title, capital, *, revenue=0, cost=0, top="", economics=""):
    return {
        "case.toml": f'title = "{title}"\nmethod = "custom"\n{top}\n[capital]\nfixed = {capital}\n'
        f"[operating]\nrevenue = {revenue}\n[operating.lines]\nEnergy = {cost}\n"
        f'[economics]\ntax_rate = "0%"\n{economics}'
    }


def _maker(title, capital, cost):
    return _option(title, capital, cost=cost) | {"streams.csv": "name,kind,rate,unit\nHeat,product,10000,MWh/y\n"}


_RETROFIT = 'baseline = "../as-is"'
_AS_IS = {"as-is": _option("As it is", 0, cost=1e6)}
_FILES = {
    "irr-disagrees": {"a": _option("Large", 1e6, revenue=4e5), "b": _option("Small", 1e5, revenue=1e5)},
    "every-option-loses": {
        **_AS_IS,
        "a": _option("Insulate", 1e6, cost=9e5, top=_RETROFIT),
        "b": _option("Rebuild", 4e6, cost=7e5, top=_RETROFIT),
    },
    "required": {**_AS_IS, "a": _option("Scrubber", 1e6, cost=1.1e6, top=_RETROFIT + "\nrequired = true")},
    "all-rejected": {"a": _option("Batch", 1e6, revenue=1e5), "b": _option("Continuous", 3e6, revenue=2e5)},
    "lives": {
        "a": _option("Steel", 1e5, cost=2e4, economics="life = 5"),
        "b": _option("Alloy", 1.5e5, cost=2e4, economics="life = 20"),
    },
    "currencies": {
        "a": _option("Here", 1e6, revenue=4e5),
        "b": _option("There", 1e6, revenue=5e5, top='currency = "EUR"'),
    },
    "unpriced": {"a": _maker("Boiler", 1e6, 5e5), "b": _maker("Heat pump", 2e6, 2e5)},
    "close-call": {"a": _option("Dear", 2e6, revenue=6e5), "b": _option("Cheap", 1e6, revenue=4.3e5)},
    "tie": {"a": _option("Left", 1e6, revenue=4e5), "b": _option("Right", 1e6, revenue=4e5)},
    "alone": {"a": _option("Only <b>$one$</b>", 1e6, revenue=2e5)},
    "twenty": {
        f"option-{n}": _option(
            f"{LONG_NAME}{n}", n * 2e8, revenue=1e8 * n**0.7, economics=f'discount_rate = "{10 + n % 2}%"'
        )
        for n in range(1, 21)
    },
}
_EXAMPLES = {
    "Heat recovery": ("heat-recovery-as-is", "heat-recovery-large", "heat-recovery-small"),
    "Water heater": ("water-heater-efficient", "water-heater-standard"),
}
STUDIES = (*_FILES, *_EXAMPLES)


@cache
def study_of(name, rank_by=None):
    if name in _EXAMPLES:
        return rank_study(name, [results_of(case) for case in _EXAMPLES[name]], rank_by)
    return rank_study(name, evaluated(_FILES[name], analyses=name != "twenty"), rank_by)
