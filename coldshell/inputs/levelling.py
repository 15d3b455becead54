"""Taking out of a survey how the member lay under the gauge."""

from typing import Literal

import numpy as np

from coldshell.inputs.profiles import TWIST, Profiles

Datum = Literal["file", "ends", "level"]
BOWS = ("bow", "camber")


def levelled(survey: Profiles, datum: Datum) -> Profiles:
    """The survey from another datum, with a note for each profile that has changed.

    "ends" measures bow and camber from the line through their end readings, and twist from the
    mean of those. "level" also measures every other profile from its least-squares line.
    """
    if datum == "file":
        return survey
    deviations, notes = dict(survey.deviations), []
    for name, values in sorted(deviations.items()):
        read = np.flatnonzero(~np.isnan(values))
        ends = read[[0, -1]]
        if name == TWIST:
            deviations[name] = values - values[ends].mean()
            notes.append("twist is from the mean of its end readings")
        elif name in BOWS:
            deviations[name] = values - np.interp(survey.z, survey.z[ends], values[ends])
            notes.append(f"{name} is from the line through its end readings")
        elif datum == "level":
            line = np.polynomial.Polynomial.fit(survey.z[read], values[read], 1)
            deviations[name] = values - line(survey.z)
            notes.append(f"{name} is from its least-squares line")
    return Profiles(survey.z, deviations, (*survey.notes, *notes))
