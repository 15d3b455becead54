"""Write docs/validation.md and its pictures from the stored tables."""

import argparse
from pathlib import Path

from PIL import Image

from coldshell import InputError
from coldshell.core.files import write_text
from coldshell.experiments.studies import NAMES
from validation.page import image_name, page
from validation.stored import HERE, load, store

DOCS = HERE.parent / "docs"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m validation", description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, help="finished studies to take over first")
    parser.add_argument("--machine", help="the hardware that they ran on, for summary.json")
    arguments = parser.parse_args()
    try:
        for folder in arguments.folders:
            store(folder, arguments.machine)
    except InputError as error:
        parser.error(str(error))
    for name in NAMES:
        result = load(name)
        path = DOCS / "images" / image_name(result)
        result.draw(result.study.plots[0], path)
        _shrink(path)
    write_text(DOCS / "validation.md", page())


def _shrink(path: Path) -> None:
    """A palette keeps the repository's copy small."""
    with Image.open(path) as image:
        small = image.convert("RGB").quantize(128, Image.Quantize.FASTOCTREE)
    small.save(path, optimize=True)


if __name__ == "__main__":
    main()
