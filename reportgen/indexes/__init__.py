"""Writes the user's index file and fetches the feeds: the only code that uses the network.

Nothing here raises on a fault. Each function returns an `Update`, and one that failed has changed no file.
"""

from reportgen.indexes.feeds import update_indexes
from reportgen.indexes.outcome import Change, Fetched, Update
from reportgen.indexes.own_values import add_value, import_values

__all__ = ["Change", "Fetched", "Update", "add_value", "import_values", "update_indexes"]
