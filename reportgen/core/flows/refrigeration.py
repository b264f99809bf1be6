"""The electricity that refrigeration takes (after Smith, ch. 2)."""

from reportgen.model.settings import RefrigerationSettings
from reportgen.model.working import Step, figure

PROPANE_BOILS = 231.0  # K


def refrigeration_work(process: float, stages: int, settings: RefrigerationSettings) -> tuple[float, list[Step]]:
    """Work per unit of heat removed at the `process` temperature, in K.

    One cycle takes (TH - TC) / (efficiency x TC). A cascade splits TH / TC into equal ratios. Each cycle
    lifts the heat and the work of those below it, and evaporates one approach below where they condense.
    """
    cold, hot = process - settings.approach, settings.heat_sink + settings.sink_approach
    steps = [
        Step("Evaporating temperature", f"{figure(process)} − {figure(settings.approach)}", cold, "K"),
        Step("Condensing temperature", f"{figure(settings.heat_sink)} + {figure(settings.sink_approach)}", hot, "K"),
    ]
    heat, evaporating = 1.0, cold
    for cycle in range(1, stages + 1):
        condensing = cold * (hot / cold) ** (cycle / stages)
        if cycle < stages:
            formula = f"{figure(cold)} × ({figure(hot)} / {figure(cold)})^({cycle}/{stages})"
            steps.append(Step(f"Condensing temperature of cycle {cycle}", formula, condensing, "K"))
        lift = (condensing - evaporating) / (settings.efficiency * evaporating)
        formula = (
            f"({figure(condensing)} − {figure(evaporating)}) / ({figure(settings.efficiency)} × {figure(evaporating)})"
        )
        if stages == 1:
            return lift, [*steps, Step("Work per unit of duty", formula, lift)]
        steps.append(Step(f"Heat rejected by cycle {cycle}", f"{figure(heat)} × (1 + {formula})", heat * (1 + lift)))
        heat, evaporating = heat * (1 + lift), condensing - settings.approach
    return heat - 1, [*steps, Step("Work per unit of duty", f"{figure(heat)} − 1", heat - 1)]
