"""Imperfections from profiles measured along a member."""

from collections.abc import Iterator

import numpy as np

from coldshell.buckling.analysis import Buckling
from coldshell.case.imperfection import LARGEST_AMPLITUDE, Measured, Profile
from coldshell.core.errors import InputError
from coldshell.imperfections import spectra
from coldshell.imperfections.components import Product, product
from coldshell.imperfections.sampler import Variates, sample_process
from coldshell.members.member import Member

_UNSURVEYED = 0.02  # of the length
_OFF_DATUM = 0.5  # an end reading over the largest, from which the datum is in doubt


def measured_profiles(buckling: Buckling, table: Measured, variates: Variates) -> Iterator[Product]:
    """Each profile as it was read, level beyond its ends; or a sample with its spectrum."""
    from scipy.interpolate import PchipInterpolator

    length = buckling.member.length
    for profile in table.profiles:
        z = _positions(table, profile, length)
        unit = 1 if profile.name == "twist" else buckling.member.section.thickness
        values = np.array(profile.values) / unit
        if np.abs(values).max() > LARGEST_AMPLITUDE:
            raise InputError(f"imperfection.profiles: {profile.name} is too large: check its unit")
        spectrum = spectra.measured(z, values)
        if table.use == "spectrum":
            along = sample_process(spectrum, variates, profile.name)
        else:
            if z[0] > 0:
                z, values = np.insert(z, 0, 0.0), np.insert(values, 0, values[0])
            along = PchipInterpolator([*z, z[-1] + length], [*values, values[-1]])
        yield product(buckling, profile.name, along, spectrum.shortest_half_wave)


def survey_warnings(member: Member, table: Measured) -> Iterator[str]:
    """What is assumed where a profile stops short, and which profiles seem to hold a datum."""
    length, unit = member.length, member.units.length
    for profile in table.profiles:
        first, last = _positions(table, profile, length)[[0, -1]]
        if table.use == "direct" and max(first, length - last) > _UNSURVEYED * length:
            yield (
                f"The {profile.name} profile was measured from z = {first:.4g} to {last:.4g} {unit}"
                f" of {length:.4g}. Its first and last readings are held out to the member's ends."
            )
        if _seems_off_datum(profile):
            yield (
                f"The {profile.name} profile is {profile.values[0]:.3g} and"
                f" {profile.values[-1]:.3g} {'degrees' if profile.name == 'twist' else unit} at its"
                " ends, and is used as read. If that is how the member lay under the gauge, give"
                ' datum = "ends" beside imperfection.file.'
            )


def _positions(table: Measured, profile: Profile, length: float) -> np.ndarray:
    """Where a profile's readings lie on the member."""
    return np.array(profile.z or table.z) - _start(table, length)


def _start(table: Measured, length: float) -> float:
    """The survey's position at the member's start: its first, if it is as long as the member.

    A shorter one counts from 0, and may miss no more at an end than between two of its positions.
    """
    z = np.array(table.z)
    if table.use == "spectrum" or z[-1] - z[0] >= (1 - _UNSURVEYED) * length:
        return float(z[0])
    widest_gap = 1.001 * np.diff(z).max()  # positions are rounded
    if 0 <= z[0] <= widest_gap and length - z[-1] <= widest_gap:
        return 0.0
    raise InputError(
        f"imperfection.z: the profiles cover {z[-1] - z[0]:g} of a length of {length:g}; shorten"
        ' the member, give use = "spectrum", or add blank rows at its ends to hold the readings'
    )


def _seems_off_datum(profile: Profile) -> bool:
    """A bow or camber that is far from 0 at an end, or a twist that is so at both on average."""
    first, last = profile.values[0], profile.values[-1]
    if profile.name not in ("bow", "camber", "twist"):
        return False
    offset = abs(first + last) / 2 if profile.name == "twist" else max(abs(first), abs(last))
    return offset > _OFF_DATUM * max(map(abs, profile.values))
