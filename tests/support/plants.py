"""Small cases whose cash flow can be worked out on paper."""

STREAMS_HEADER = "name,kind,rate,unit,price,price_unit\n"
UTILITIES_HEADER = "tag,utility,rate,unit,price,price_unit\n"


def plant(top="", *, fixed=1000, revenue=500, cost=100, capital="", lines="", tables="", **economics):
    """The case.toml of a plant with known amounts. Each keyword of [economics] takes its value as TOML text."""
    economics = {"life": 4, "tax_rate": 0} | economics
    return "\n".join(
        [
            f'method = "custom"\n{top}',
            f"[capital]\nfixed = {fixed}\n{capital}",
            f"[operating]\nrevenue = {revenue}",
            f"[operating.lines]\nRunning = {cost}\n{lines}",
            "[economics]",
            *(f"{key} = {value}" for key, value in economics.items()),
            tables,
        ]
    )


def product(rate=100, price="", unit="t", name="Solvent"):
    """A streams.csv with one product."""
    return f"{STREAMS_HEADER}{name},product,{rate},{unit}/y,{price},{f'$/{unit}' if price else ''}\n"


def steam(gigajoules, name="steam"):
    """A utilities.csv with a year's steam at $10/GJ."""
    return f"{UTILITIES_HEADER}E-1,{name},{gigajoules},GJ/y,10,$/GJ\n"


def column(table, name):
    return [getattr(row, name) for row in table]


def named(table, name):
    (row,) = (row for row in table if row.name == name)
    return row


def annuity(rate, years):
    """The present value of 1 a year."""
    return sum((1 + rate) ** -year for year in range(1, years + 1))
