"""Key a trace's formula into a calculator."""

import math
import re

_KEYS = {"pi": math.pi, "ln": math.log, "log10": math.log10, "exp": math.exp, "max": max}


def calculate(formula):
    text = re.sub(r"(?<=\d),(?=\d{3})", "", formula)
    for sign, key in (("×", "*"), ("−", "-"), ("^", "**"), ("π", "pi")):
        text = text.replace(sign, key)
    return eval(text, {"__builtins__": {}}, _KEYS)


def assert_steps_check(item):
    """Each formula gives its value, from the six figures that are printed."""
    for step in item.steps:
        if step.formula:
            assert math.isclose(calculate(step.formula), step.value, rel_tol=2e-4, abs_tol=1e-9), (item.tag, step)
    assert math.isclose(item.steps[-1].value, item.installed), item.tag
