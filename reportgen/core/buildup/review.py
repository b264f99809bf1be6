"""What a reader should be told about a build-up that is valid, but may not be what was meant."""

from reportgen.core.buildup.books import Books
from reportgen.core.buildup.tables import Values
from reportgen.core.methods.method import STANDING
from reportgen.model.diagnostics import Log
from reportgen.model.lines import Amount


def review(books: Books, values: Values, log: Log) -> None:
    _empty_bases(books, values, log)
    _replaced_rows(books, log)
    _labor(books, log)
    _known_fixed_capital(books, log)
    settings = books.case.settings
    if values[books.fixed] < 0:
        message = "The capital lines add up to a negative fixed capital."
        log.error("negative-capital", message, settings.place_of("capital.lines"), "Check the signs of the amounts.")
    if settings.capital.land and settings.method == "guthrie" and values[books.names["buildings"]]:
        message = "Guthrie's line for buildings already allows for land, so the land may be counted twice."
        hint = "Remove `land`, or lower `buildings` under [capital.lines]."
        log.warn("land-counted-twice", message, settings.place_of("capital.land"), hint)
    if lender := books.operating_rules.borrowed_from:
        message = (
            f"The operating lines are those of {books.case.catalog.sources[lender].title}, in place of this book's own."
        )
        log.note("borrowed-lines", message, settings.place_of("method"))


def _empty_bases(books: Books, values: Values, log: Log) -> None:
    for entry in (*books.capital, books.working, *books.operating):
        for rate in entry.rates if entry.given else ():
            if rate.rate and not any(values[account] for _, account in rate.base):
                base = " + ".join(account.name for _, account in rate.base)
                message = f"'{entry.line.name}' comes to nothing, because its base, {base}, is zero."
                log.warn("empty-base", message, entry.line.place, "Name another base, or give an amount.")


def _replaced_rows(books: Books, log: Log) -> None:
    for entry in books.capital:
        if entry.given and entry.line.name in ("equipment", STANDING) and books.row_totals.get(entry.line.name):
            message = f"The line '{entry.line.name}' takes the place of what the rows of the equipment list cost."
            log.warn("replaced-rows", message, entry.line.place, "To add to them instead, give the line another name.")


def _labor(books: Books, log: Log) -> None:
    labor = next((entry for entry in books.operating if entry.line.name == "labor"), None)
    if labor is None or labor.given or labor.line.rule != Amount(0):
        return
    place = books.case.settings.place_of("operating.lines.labor")
    hint = "Under [operating.lines], write labor = { count = 4, salary = 60_000 } with your figures, or labor = 0."
    if any(base is labor.account for entry in books.operating for _, base in entry.account.terms):
        message = "The case gives no operating labor, so the operating cost leaves it out, and the lines taken on it."
        log.warn("missing-labor", message, place, hint)
    else:
        log.note("no-labor", "The case gives no operating labor, so the operating cost holds none.", place, hint)


def _known_fixed_capital(books: Books, log: Log) -> None:
    settings = books.case.settings
    if settings.capital.fixed is None:
        return
    place = settings.place_of("capital.fixed")
    if books.rows:
        message = "Fixed capital is given, so the equipment is priced for information only."
        log.note("fixed-capital-given", message, place, "Remove `fixed` to build the capital up from the list.")
    counted = {entry.line.place for entry in books.capital}
    for line in settings.capital.lines:
        if line.place in counted:
            log.note("fixed-capital-given", f"'{line.name}' is added to the fixed capital that is given.", line.place)
        else:
            message = f"'{line.name}' changes nothing, because the fixed capital is given."
            log.warn("unused-line", message, line.place, "Remove the line, or `fixed`.")
