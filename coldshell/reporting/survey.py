"""The summary and the files of a pooled survey."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from coldshell.core.files import write_csv
from coldshell.core.units import UnitSystem
from coldshell.inputs.pooling import Pool, PooledShape
from coldshell.inputs.profiles import TWIST
from coldshell.postprocess.statistics import fractile

SURVEY_FILES = ("spectra.csv", "magnitudes.csv", "survey.png")


def survey_summary(pool: Pool, units: UnitSystem) -> dict[str, Any]:
    """The keys that `coldshell survey --json` prints."""
    shapes = {}
    for name, shape in pool.shapes.items():
        unit, size = shape_unit(name, shape, units)
        magnitudes = np.array(list(shape.magnitudes.values())) / size
        shapes[name] = {
            "specimens": len(magnitudes),
            "unit": unit,
            "rms": np.sqrt(shape.variances.sum()) / size,
            "median": np.median(magnitudes),
            "fractile_95": fractile(magnitudes, 0.95),
            "max": magnitudes.max(),
        }
    return {"shapes": shapes, "notes": list(pool.notes)}


def write_survey(pool: Pool, units: UnitSystem, folder: Path, pictures: bool = True) -> None:
    """Write the spectra, each specimen's magnitudes, and their picture."""
    spectra, magnitudes, picture = (folder / name for name in SURVEY_FILES)
    picture.unlink(missing_ok=True)  # an earlier one would show another pool
    write_csv(spectra, _spectrum_rows(pool, units))
    write_csv(magnitudes, _magnitude_rows(pool, units))
    if pictures:
        from coldshell.reporting.plots.survey import plot_survey

        scales = {name: shape_unit(name, shape, units) for name, shape in pool.shapes.items()}
        plot_survey(picture, pool, scales, units)


def shape_unit(name: str, shape: PooledShape, units: UnitSystem) -> tuple[str, float]:
    """The unit in which a shape is shown, and its size in the pool's own terms."""
    if shape.span is None:
        return "L/1000", 1e-3
    return ("degrees", 1.0) if name == TWIST else (units.length, units.to_mm)


def _spectrum_rows(pool: Pool, units: UnitSystem) -> Iterator[dict[str, Any]]:
    for name, shape in pool.shapes.items():
        unit, size = shape_unit(name, shape, units)
        for count, variance in enumerate(shape.variances):
            half_wave = shape.span / count / units.to_mm if shape.span and count else None
            yield {
                "shape": name,
                "half_waves": count,
                f"half_wavelength ({units.length})": half_wave,
                "variance": variance / size**2,
                "unit": f"({unit})^2",
            }


def _magnitude_rows(pool: Pool, units: UnitSystem) -> Iterator[dict[str, Any]]:
    for name, shape in pool.shapes.items():
        unit, size = shape_unit(name, shape, units)
        for specimen, magnitude in shape.magnitudes.items():
            yield {"shape": name, "specimen": specimen, "magnitude": magnitude / size, "unit": unit}
