"""Monte Carlo: the declared drivers are sampled, a chunk at a time, through the same engine as the base case."""

import math
from collections.abc import Callable

import numpy as np

from reportgen.core.cost_model import Array
from reportgen.core.finance.appraisal import LEAST_CHANGE, Appraisal
from reportgen.core.finance.figures import existing
from reportgen.core.finance.sampling import describe_distribution, sampler
from reportgen.model.diagnostics import Log
from reportgen.model.economics import Histogram, SampledDriver, Spread, Uncertainty
from reportgen.model.working import figure

Progress = Callable[[int, int], None]  # samples done, and in all

CHUNK_CELLS = 200_000  # samples x years at a time: more falls out of the processor's cache, and less wastes calls
_BINS = 50
_TAIL = 0.05  # the percentage at each end that the histogram need not show


def uncertainty(appraisal: Appraisal, log: Log, progress: Progress | None = None) -> Uncertainty | None:
    declared = appraisal.settings.uncertainty
    if not declared.drivers:
        return None
    npv, irr, levelized = _simulate(appraisal, log, progress)
    without_irr = declared.samples - len(irr)
    if without_irr and appraisal.has_returns:
        _note_missing_irr(appraisal, without_irr, log)
    return Uncertainty(
        samples=declared.samples,
        loss_probability=None if appraisal.is_cost_only else int(np.count_nonzero(npv < 0)) / declared.samples,
        npv=_spread(npv),
        irr=_spread(irr),
        levelized_cost=_spread(levelized),
        seed=declared.seed,
        samples_without_irr=without_irr,
        drivers=tuple(
            SampledDriver(driver, appraisal.label_of(driver), describe_distribution(driver, distribution))
            for driver, distribution in declared.drivers.items()
        ),
        histogram=_histogram(levelized if appraisal.is_judged_per_unit else npv, declared.samples),
    )


class _Values:
    """The values of one figure, from the samples in which it exists."""

    def __init__(self, samples: int) -> None:
        self._values, self._count = np.empty(samples), 0

    def add(self, values: Array) -> None:
        found = values[np.isfinite(values)]
        self._values[self._count : self._count + len(found)] = found
        self._count += len(found)

    def in_order(self) -> Array:
        values = self._values[: self._count]
        values.sort()
        return values


def _simulate(appraisal: Appraisal, log: Log, progress: Progress | None) -> tuple[Array, Array, Array]:
    """The sorted NPVs, IRRs and levelized costs."""
    declared = appraisal.settings.uncertainty
    draws = {driver: sampler(driver, shape, declared.seed) for driver, shape in declared.drivers.items()}
    too_low = dict.fromkeys(draws, 0)
    npv, irr, levelized = (_Values(declared.samples) for _ in range(3))
    _keep_freed_memory()
    chunk = max(1, CHUNK_CELLS // len(appraisal.base.judged.years))
    for done in range(0, declared.samples, chunk):
        count = min(chunk, declared.samples - done)
        changes = {driver: draw(count) for driver, draw in draws.items()}
        for driver, change in changes.items():
            too_low[driver] += int(np.count_nonzero(change < LEAST_CHANGE))
        outcome = appraisal.run(changes)
        npv.add(outcome.npv)
        if appraisal.has_returns:
            irr.add(outcome.irr)
        if appraisal.plant.estimate.product:
            levelized.add(outcome.levelized_cost)
        if progress:
            progress(done + count, declared.samples)
    for driver, count in too_low.items():
        if count:
            _warn_of_limit(appraisal, driver, count, log)
    return npv.in_order(), irr.in_order(), levelized.in_order()


def _keep_freed_memory() -> None:
    """Once glibc has freed a large block, it stops handing smaller ones back to the system after every chunk.

    Faulting those pages in again would take a fifth of the run. The block itself is never touched.
    """
    np.empty(30 * 2**20, dtype=np.uint8)


def _percentile(ordered: Array, percent: float) -> float:
    below, share = divmod(percent / 100 * (len(ordered) - 1), 1)
    low, high = ordered[int(below)], ordered[min(int(below) + 1, len(ordered) - 1)]
    return float(low + share * (high - low))


def _spread(ordered: Array) -> Spread:
    if not ordered.size:
        return Spread(None, None, None, None)
    return Spread(existing(ordered.mean()), *(existing(_percentile(ordered, percent)) for percent in (10, 50, 90)))


def _histogram(ordered: Array, samples: int) -> Histogram:
    """Its edges are multiples of the bins' width, so that no bin holds both a loss and a gain."""
    if not ordered.size:
        return Histogram((0.0, 1.0), (0.0,))
    low, high = _percentile(ordered, _TAIL), _percentile(ordered, 100 - _TAIL)
    if high - low <= 1e-9 * abs(high):  # no spread: one narrow bin
        edges = high + (abs(high) / 100 or 1.0) * np.array([-1, 1])
    else:
        width = (high - low) / _BINS
        edges = width * np.arange(math.floor(low / width - 1e-6), math.floor(high / width + 1e-6) + 2)
    return Histogram(tuple(edges.tolist()), tuple((np.diff(np.searchsorted(ordered, edges)) / samples).tolist()))


def _some_of(count: int, samples: int) -> str:
    return f"{count:,} of the {samples:,} samples ({figure(100 * count / samples, 2)}%)"


def _warn_of_limit(appraisal: Appraisal, driver: str, count: int, log: Log) -> None:
    limit = "a start one year early" if driver == "delay" else "a fall of 100%"
    log.warn(
        "samples-limited",
        f"In {_some_of(count, appraisal.settings.uncertainty.samples)}, '{driver}' went beyond {limit}, "
        "and was held there.",
        appraisal.settings.place_of(f"uncertainty.drivers.{driver}"),
        "Narrow the distribution, or use one that cannot go so low, such as lognormal or triangular.",
    )


def _note_missing_irr(appraisal: Appraisal, count: int, log: Log) -> None:
    log.note(
        "samples-without-irr",
        f"There is no IRR in {_some_of(count, appraisal.settings.uncertainty.samples)}. "
        "The spread of the IRR leaves them out; that of the NPV counts them.",
        appraisal.settings.place_of("uncertainty.drivers"),
    )
