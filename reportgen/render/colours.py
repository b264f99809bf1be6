"""The accent colour is the user's choice, and text in it must still be readable."""

_LEAST_CONTRAST = 4.5  # WCAG 2, level AA
_STEPS = 50


def readable(colour: str, on: str = "#ffffff") -> str:
    """The colour, darkened on a light ground or lightened on a dark one, no further than text needs."""
    target = 0 if contrast("#000000", on) > contrast("#ffffff", on) else 255
    shades = (_mixed(colour, target, step / _STEPS) for step in range(_STEPS + 1))
    return next(shade for shade in shades if contrast(shade, on) >= _LEAST_CONTRAST)


def contrast(one: str, other: str) -> float:
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def _mixed(colour: str, target: int, share: float) -> str:
    return "#" + bytes(round(part + (target - part) * share) for part in bytes.fromhex(colour[1:])).hex()


def _luminance(colour: str) -> float:
    parts = (part / 255 for part in bytes.fromhex(colour[1:]))
    red, green, blue = (part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in parts)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue
