"""The signs that are plain to every reader. Any other currency is printed by its code."""

CURRENCY_SIGNS = {
    "USD": "$",
    "EUR": "€",
    "GBP": "£",
    "JPY": "¥",
    "INR": "₹",
    "KRW": "₩",
    "TRY": "₺",
    "BRL": "R$",
    "CAD": "C$",
    "AUD": "A$",
    "NZD": "NZ$",
}
