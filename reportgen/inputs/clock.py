"""The date, which SOURCE_DATE_EPOCH pins so that a build can be repeated byte for byte."""

import os
from datetime import UTC, date, datetime


def today() -> date:
    try:
        return datetime.fromtimestamp(int(os.environ["SOURCE_DATE_EPOCH"]), UTC).date()
    except (KeyError, ValueError, OverflowError, OSError):
        return date.today()
