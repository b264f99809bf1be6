"""What the readers of single values raise."""


class BadValueError(ValueError):
    """A value that cannot be read. The caller knows where it stands, and logs it there."""

    def __init__(self, message: str, hint: str) -> None:
        super().__init__(message)
        self.hint = hint


class UnitError(BadValueError):
    """A unit that is missing, unknown, ambiguous or of the wrong kind."""


def quoted(text: str, longest: int = 60) -> str:
    """A user's text for a message, cut where a damaged file would make it run on."""
    return f"'{text}'" if len(text) <= longest else f"'{text[:longest]}…'"
