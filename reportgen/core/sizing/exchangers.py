"""Heat exchangers, in counter-current flow."""

import math

from reportgen.core.sizing.sizer import Derivation

_ENDS = ("hot_in", "hot_out", "cold_in", "cold_out")


def area(row: Derivation) -> float:
    row.only_for("exchanger", "evaporator")
    duty, u, lmtd = row.need("duty"), row.need("u"), row.need("lmtd")
    return row.work("Area", "{} / ({} × {})", (duty, u, lmtd), duty / (u * lmtd), "m²", "Duty / (U × LMTD)")


def log_mean_difference(row: Derivation) -> float:
    hot_in, hot_out, cold_in, cold_out = map(row.need, _ENDS)
    swapped = "Check whether the inlet and outlet are swapped."
    row.require(hot_out <= hot_in, "hot_out", "its hot stream leaves hotter than it enters", swapped)
    row.require(cold_out >= cold_in, "cold_out", "its cold stream leaves colder than it enters", swapped)
    hot_end, cold_end = _approach(row, "Hot", "hot_in", "cold_out"), _approach(row, "Cold", "hot_out", "cold_in")
    label = "Log-mean temperature difference"
    if math.isclose(hot_end, cold_end, rel_tol=1e-4):
        return row.work(label, "({} + {}) / 2", (hot_end, cold_end), (hot_end + cold_end) / 2, "K", "Equal ends")
    mean = (hot_end - cold_end) / math.log(hot_end / cold_end)
    return row.work(label, "({} − {}) / ln({} / {})", (hot_end, cold_end) * 2, mean, "K", "Counter-current")


def _approach(row: Derivation, end: str, hot_name: str, cold_name: str) -> float:
    hot, cold = row.item.measures[hot_name], row.item.measures[cold_name]
    if hot.value - cold.value < 1e-9:
        message = f"{row.tag} has a temperature cross: the hot stream at {hot.text} meets the cold one at {cold.text}."
        hint = "In counter-current flow, hot_in must be above cold_out, and hot_out above cold_in."
        row.log.error("temperature-cross", message, row.place.at(hot_name), hint)
        raise row.stop()
    return row.work(f"{end}-end difference", "{} − {}", (hot.value, cold.value), hot.value - cold.value, "K")
