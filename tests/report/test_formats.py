import re
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.render import formats
from reportgen.render.colours import contrast, readable


@pytest.mark.parametrize(
    ("amount", "currency", "text"),
    [
        (338, "USD", "$338"),
        (3_386_403, "USD", "$3.39 million"),
        (4e9, "USD", "$4.00 billion"),
        (999_600, "USD", "$1.00 million"),
        (999.6, "GBP", "£1,000"),
        (-457_321, "EUR", "−€457,000"),
        (-2_500_000, "CHF", "−CHF 2.50 million"),
        (45.63, "USD", "$45.63"),
        (0.3, "USD", "$0.30"),
        (-1e-9, "USD", "$0"),
        (None, "USD", "–"),
    ],
)
def test_money(amount, currency, text):
    assert formats.money(amount, currency) == text


@pytest.mark.parametrize(
    ("format_", "arguments", "text"),
    [
        (formats.whole, (3_386_402.5,), "3,386,403"),
        (formats.whole, (-0.4,), "0"),
        (formats.whole, (float("nan"),), "–"),
        (formats.fixed, (2.675, 2), "2.68"),
        (formats.number, (1_234_567.8,), "1,234,568"),
        (formats.number, (0.000123456789,), "0.000123457"),
        (formats.number, (100,), "100"),
        (formats.price, (0.07123, "USD", "kWh"), "$0.0712/kWh"),
        (formats.price, (2.5, "USD", "1000 gal"), "$2.50 per 1000 gal"),
        (formats.percent, (0.19278,), "19.3%"),
        (formats.percent, (2.504,), "250%"),
        (formats.rate, (0.0725,), "7.25%"),
        (formats.change, (-0.3,), "−30%"),
        (formats.change, (1.0,), "+100%"),
        (formats.chance, (0.0001,), "under 1%"),
        (formats.chance, (0.999,), "over 99%"),
        (formats.years, (1,), "1 year"),
        (formats.years, (10,), "10 years"),
        (formats.years, (0.04,), "0.04 years"),
        (formats.long_date, (date(2026, 3, 5),), "5 March 2026"),
        (formats.join_words, (["a", "b", "c"],), "a, b and c"),
        (formats.counted, (1200, "row"), "1,200 rows"),
    ],
)
def test_figures(format_, arguments, text):
    assert format_(*arguments) == text


@pytest.mark.parametrize(
    ("value", "text"),
    [(0.1496, "14.96%"), (0.149996, "14.9996%"), (0.1504, "15.04%"), (0.15, "15.0%"), (0.193, "19.3%")],
)
def test_rounding_never_hides_which_side_of_a_limit_a_rate_is(value, text):
    assert formats.percent_beside(value, 0.15) == text


@given(st.floats(1, 1e14))
def test_money_reads_back_to_three_figures(amount):
    figure, word = re.fullmatch(r"\$([\d,.]+) ?(\w*)", formats.money(amount, "USD")).groups()
    scale = {"": 1, "million": 1e6, "billion": 1e9, "trillion": 1e12}[word]
    assert float(figure.replace(",", "")) * scale == pytest.approx(amount, rel=0.00501)


def test_contrast_agrees_with_the_published_ratios():
    assert contrast("#000000", "#ffffff") == pytest.approx(21)
    assert contrast("#767676", "#ffffff") == pytest.approx(4.54, abs=0.005)


@given(st.binary(min_size=3, max_size=3), st.sampled_from(["#ffffff", "#15191e"]))
def test_any_accent_is_made_readable(colour, ground):
    accent = f"#{colour.hex()}"
    assert contrast(readable(accent, ground), ground) >= 4.5
    assert (readable(accent, ground) == accent) == (contrast(accent, ground) >= 4.5)
