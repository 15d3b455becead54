"""Imperfections sampled from Gaussian processes and fields."""

from collections.abc import Callable, Iterator
from math import pi
from typing import Any

import numpy as np

from coldshell.buckling.analysis import Buckling
from coldshell.case.imperfection import MODES, Process, Processes, Random, SurfaceField
from coldshell.core.errors import InputError
from coldshell.core.limits import MAX_VARIATES
from coldshell.imperfections import spectra
from coldshell.imperfections.components import Field, Product, product
from coldshell.imperfections.sampler import Variates, basis, sample_process
from coldshell.imperfections.shapes import flange_parts, flange_shape
from coldshell.members.member import Member
from coldshell.sections.division import divide_evenly
from coldshell.sections.geometry import Locations, SectionGeometry

Terms = Callable[[Locations], np.ndarray]
_BUMP_REACH = 3  # spacings of the bumps; those further from the section add under 0.1 %


def flange_noise(section: SectionGeometry, table: Random, variates: Variates) -> Iterator[Product]:
    """An independent process for the edge of each flange (Sarawit and Pekoz 2000, chapter 8)."""
    spectrum = spectra.white(table.sigma, table.cutoff, table.terms)
    if not (parts := flange_parts(section)):
        raise InputError('imperfection.kind: "random" needs a flange; use "processes" or "field"')
    for part in parts:
        shape, profile = flange_shape(section, part), sample_process(spectrum, variates, part)
        yield Product(part, shape, profile, section.thickness, spectrum.shortest_half_wave)


def mode_processes(buckling: Buckling, table: Processes, variates: Variates) -> Iterator[Product]:
    """An independent process for each mode that has one."""
    for name in MODES:
        if process := getattr(table, name):
            spectrum = process_spectrum(process, buckling.member.length)
            profile = sample_process(spectrum, variates, name)
            yield product(buckling, name, profile, spectrum.shortest_half_wave)


def surface_field(member: Member, table: SurfaceField, variates: Variates) -> Field:
    """Covariance sigma^2 exp(-(dz / along)^2 - (ds / across)^2).

    ds is along the centreline, or straight across a section that is branched or closed.
    """
    section, along = member.section, _along(member, table)
    across, count, half_wave = (_waves if section.is_chain else _bumps)(section, table)
    shape = (2, 2 * len(along.variances), count)
    weights = variates.take(within_limit(shape[0] * shape[1] * shape[2]), "field").reshape(shape)
    return Field(along, across, half_wave, weights, section.thickness)


def field_terms(member: Member, table: SurfaceField) -> dict[str, Any]:
    """The keys that fix a field's terms as they are on this member."""
    section, terms = member.section, {"terms": len(_along(member, table).variances)}
    if section.is_chain:
        return terms | {"terms_across": _waves(section, table)[1] // 2}
    return terms | {"centres": [[each.real, each.imag] for each in _centres(section, table)]}


def _along(member: Member, table: SurfaceField) -> spectra.Spectrum:
    process = Process(sigma=table.sigma, correlation_length=table.along, terms=table.terms)
    return process_spectrum(process, member.length)


def _waves(section: SectionGeometry, table: SurfaceField) -> tuple[Terms, int, float]:
    """The terms of a process along the centreline, their number, and their shortest half-wave."""
    if table.centres:
        raise InputError("imperfection.centres: an open, unbranched section takes terms_across")
    process = Process(sigma=1, correlation_length=table.across, terms=table.terms_across)
    spectrum = process_spectrum(process, section.breaks[-1])

    def terms(at: Locations) -> np.ndarray:
        return basis(spectrum, section.breaks[at.wall] + at.s)

    return terms, 2 * len(spectrum.variances), spectrum.shortest_half_wave


def _bumps(section: SectionGeometry, table: SurfaceField) -> tuple[Terms, int, float]:
    """As `_waves`, in the plane: bumps exp(-2 r^2 / scale^2) on a lattice around the walls.

    White noise smoothed by them has the correlation exp(-(distance / scale)^2).
    """
    if table.terms_across:
        raise InputError("imperfection.terms_across: a branched or closed section takes centres")
    scale, centres = table.across, _centres(section, table)

    def terms(at: Locations) -> np.ndarray:
        distances = np.abs(np.subtract.outer(section.points(at) @ [1, 1j], centres))
        if distances.min(axis=1).max() > scale / 2:
            raise InputError("imperfection.centres: a wall is over half of across from them all")
        bumps = np.exp(-2 * (distances / scale) ** 2)
        return bumps / np.linalg.norm(bumps, axis=1, keepdims=True)

    return terms, len(centres), pi / spectra.default_cutoff("gaussian", scale)


def _centres(section: SectionGeometry, table: SurfaceField) -> np.ndarray:
    """x + i y of each bump."""
    if table.centres:
        return np.array(table.centres) @ [1, 1j]
    spacing = table.across / 2
    counts = np.ceil(section.lengths / spacing).astype(int)
    within_limit(int(counts.sum()))
    nearest = np.round(divide_evenly(section, counts).points @ [1, 1j] / spacing)
    steps = np.arange(-_BUMP_REACH, _BUMP_REACH + 1)
    return spacing * np.unique(np.add.outer(nearest, np.add.outer(steps, 1j * steps)))


def process_spectrum(process: Process, length: float) -> spectra.Spectrum:
    """White if it has only a cutoff; Gaussian by default if it has a correlation length."""
    kind, scale = process.spectrum or "gaussian", process.correlation_length
    cutoff = process.cutoff or spectra.default_cutoff(kind, scale or length)
    terms = within_limit(process.terms or spectra.enough_terms(cutoff, length))
    if scale is None:
        return spectra.white(process.sigma, cutoff, terms)
    return spectra.correlated(kind, process.sigma, scale, cutoff, terms)


def within_limit(count: int) -> int:
    """A number of terms or variates, unless it is too large."""
    if count > MAX_VARIATES:
        raise InputError(
            f"imperfection: its waves are so short that it takes {count:,} random numbers, "
            f"and the limit is {MAX_VARIATES:,}"
        )
    return count
