"""The surveys of many specimens, pooled into a spectrum and magnitudes for each shape."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import inf
from pathlib import Path
from typing import NamedTuple

import numpy as np

from coldshell.core.errors import InputError
from coldshell.core.names import did_you_mean, same_name
from coldshell.inputs.levelling import BOWS, Datum, levelled
from coldshell.inputs.profiles import TWIST, read_specimens

_VARIANCE_KEPT = 0.99
_MOST_TERMS = 2000
_ROUND_OFF = 1e-9  # in mm or degrees


class Trace(NamedTuple):
    """One measurement of one shape: positions in mm, and readings in mm or degrees."""

    z: np.ndarray
    values: np.ndarray

    @property
    def span(self) -> float:
        """From its first reading to its last."""
        return float(self.z[-1] - self.z[0])


@dataclass(frozen=True, eq=False)
class PooledShape:
    """`variances[j]` is the mean square that waves of j half-waves in `span` have.

    Bow and camber have no span: theirs are half sine waves in the member's length, and amplitudes
    are fractions of that length. `magnitudes` are each specimen's largest reading.
    """

    traces: Mapping[str, Sequence[Trace]]
    span: float | None
    variances: np.ndarray
    magnitudes: Mapping[str, float]


@dataclass(frozen=True, eq=False)
class Pool:
    """The shapes by name, and `notes` that say how the file was read."""

    shapes: dict[str, PooledShape]
    notes: tuple[str, ...]


def read_pool(
    path: Path,
    length_size: float,
    specimens: Sequence[str],
    chosen: Mapping[str, str],
    datum: Datum = "ends",
    only: Collection[str] = (),
    shortest_half_wave: float = 0.0,
) -> Pool:
    """Pool the `specimens` that match these patterns, for the shapes `only` or for all.

    Waves shorter than `shortest_half_wave`, in mm, are left out as the gauge's noise.
    """
    if datum == "file":
        raise InputError('datum: specimens are pooled from a common datum: give "ends" or "level"')
    surveys, notes = read_specimens(path, length_size, specimens, chosen)
    traces: dict[str, dict[str, list[Trace]]] = {}
    for specimen, repeats in surveys.items():
        for survey in (levelled(each, datum) for each in repeats):
            notes += survey.notes
            for name, values in survey.deviations.items():
                trace = Trace(survey.z[~np.isnan(values)], values[~np.isnan(values)])
                traces.setdefault(name, {}).setdefault(specimen, []).append(trace)
    only = [same_name(name, traces) or name for name in only]
    if missing := [name for name in only if name not in traces]:
        hint = did_you_mean(missing[0], traces)
        raise InputError(f'{path}: has no "{missing[0]}", only {", ".join(sorted(traces))}{hint}')
    pooled = {name: _pooled(name, traces[name], shortest_half_wave) for name in only or traces}
    shapes = {name: pooled[name] for name in sorted(pooled) if pooled[name].variances.any()}
    if not shapes:
        raise InputError(f"{path}: from that datum, and in waves so long, every profile is zero")
    notes += [f"{name} is zero, and left out" for name in pooled if name not in shapes]
    if datum != "level":
        notes += _offset_notes(shapes)
    return Pool(shapes, tuple(dict.fromkeys(notes)))


def _pooled(name: str, traces: Mapping[str, Sequence[Trace]], shortest: float) -> PooledShape:
    """Each specimen counts once, however often it was measured."""
    longest = max(trace.span for repeats in traces.values() for trace in repeats)
    span = None if name in BOWS else longest
    spectra, magnitudes = [], {}
    for specimen, repeats in traces.items():
        spectra.append(np.mean([_spectrum(trace, span, shortest) for trace in repeats], axis=0))
        largest = [np.abs(trace.values).max() / (1 if span else trace.span) for trace in repeats]
        magnitudes[specimen] = float(np.mean(largest))
    return PooledShape(traces, span, _without_shortest(np.mean(spectra, axis=0)), magnitudes)


def _spectrum(trace: Trace, span: float | None, shortest: float) -> np.ndarray:
    """One trace's variances in the pool's terms. A shorter trace spreads each over several."""
    own = _own_variances(trace, is_bow=span is None)
    most_half_waves = trace.span / shortest if shortest else inf
    own[np.arange(len(own)) > most_half_waves] = 0
    if span is None:
        own /= trace.span**2
    # A term stands for a band of wavenumbers, so the cumulative variance is interpolated.
    edges = (np.arange(len(own)) + 0.5) * (span or trace.span) / trace.span
    cumulative = np.interp(np.arange(_MOST_TERMS) + 0.5, edges, np.cumsum([0.0, *own[1:]]))
    cumulative[-1] = own[1:].sum()
    return np.array([own[0], *np.diff(cumulative)])


def _own_variances(trace: Trace, is_bow: bool) -> np.ndarray:
    """By half-waves in its span: of a sine series for a bow, and else of a cosine series.

    They add up to the mean square of the readings, by the trapezoidal rule.
    """
    from scipy.fft import dct, dst

    even = np.interp(np.linspace(trace.z[0], trace.z[-1], len(trace.z)), trace.z, trace.values)
    if np.abs(even).max() < _ROUND_OFF:
        return np.zeros(len(even))
    if is_bow:
        squares = np.array([0.0, *dst(even[1:-1], type=1) ** 2])
    else:
        squares = dct(even, type=1) ** 2
        squares[[0, -1]] /= 2
    return squares / squares.sum() * np.trapezoid(trace.values**2, trace.z) / trace.span


def _without_shortest(variances: np.ndarray) -> np.ndarray:
    """The waves with the last 1 % would set the mesh, so the others take their variance."""
    cumulative = np.cumsum([0.0, *variances[1:]])
    terms = 1 + int(np.searchsorted(cumulative, _VARIANCE_KEPT * cumulative[-1]))
    kept = variances[:terms].copy()
    kept[1:] *= cumulative[-1] / (cumulative[terms - 1] or 1.0)
    return kept


def _offset_notes(shapes: Mapping[str, PooledShape]) -> Iterator[str]:
    for name, shape in shapes.items():
        fraction = shape.variances[0] / shape.variances.sum()
        if name != TWIST and fraction > 0.5:
            yield (
                f"{100 * fraction:.0f} % of the variance of {name} is constant along a specimen, "
                'which datum "level" would remove'
            )
