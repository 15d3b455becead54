"""The stored results of the checks, and docs/verification.md made from them."""

import json
from collections.abc import Iterable
from pathlib import Path

from verification.check import Check

STORED = Path(__file__).parent / "checks.json"
PAGE = Path(__file__).parent.parent / "docs" / "verification.md"

# Each module of checks, with its heading and what a reader must know of its method.
GROUPS = {
    "element": ("Element", ""),
    "large_rotations": (
        "Large rotations",
        "The five problems of Sze, Liu and Lo (2004). Their tables were taken second hand, and "
        "not compared with the paper.",
    ),
    "plasticity": ("Plasticity and residual stress", "Strips, against results found by hand."),
    "invariance": ("Whole members", ""),
    "eigenbuckling": (
        "Shell eigenbuckling",
        "A shell model's ends are held in their plane, so with Poisson's ratio they are stressed "
        "across, which a strip model leaves out. That moves the buckling stress of these short "
        "members by up to 5 %, so most comparisons have nu = 0.",
    ),
    "koiter": (
        "Koiter's method",
        "The shell is elastic, with `refine = 1` and the mode as an imperfection of 0.01 t. Each "
        "row has the largest difference in load up to 1.3 times the critical one. A long member "
        "is two half-waves between planes of symmetry. Distortional modes between pinned ends "
        "start with the shell's slope, but soon deflect by several thicknesses, where terms "
        "beyond the theory's order count. Pinned ends hold the shell against Poisson's spreading, "
        "which the strips leave out; in the square plate that alone is worth 4 %.",
    ),
    "path_following": ("Path following", ""),
    "rigs": (
        "Ends, restraints and transverse forces",
        "A tube 30 x 20 x 2 mm and an I section 80 x 40 x 3 mm, 2400 mm long, against beam theory. "
        "Buckling is checked twice: as the shell's eigenvalue, and as `buckle` reports it.",
    ),
    "representations": (
        "One section, given in many ways",
        "Seeded channels, Zs, sigmas, hats, rack uprights, angles and tubes, under a force or "
        "moments, with radii up to 10 t. The local and the distortional stress of the named shape "
        "are compared with those of the same section given by points.",
    ),
    "strengths": (
        "Printed values",
        "The Z beams are those of Sarawit and Peköz (2000). Four of their local stresses are left "
        "out: two look like misprints, and two are 4 % off. Benchmarks F and Z are defined in "
        "[performance](performance.md).",
    ),
    "peers": (
        "Other programs",
        "These need the extra `peers` and Debian's `calculix-ccx`. SfePy builds only with the "
        "build constraint `scikit-build<0.20`. Each peer has its own case with residual stress, "
        "chosen after it failed the other's: CalculiX is 4 to 5 % high on the short stub and falls "
        "only slowly with refinement, and OpenSeesPy stalls before the longer flange's peak. Those "
        "cases use nine layers.",
    ),
    "holes": (
        "Holes",
        "The stress concentration is that on the net section of a strip, against the formula of "
        "Roark's table 17.1, with `refine = 2`. The stud is a lipped channel 90 x 40 x 12 x 1.2, "
        "200 long, with a slot of 100 x 38. CalculiX runs its exported deck, with other "
        "increments. The cases and targets were fixed before either program was run.",
    ),
    "peers.combined": (
        "A branched section and a combined load in CalculiX",
        "The I section is a stub column. The beam-column is a lipped channel bent under a constant "
        "force, and its moment is compared.",
    ),
    "peers.rigs": (
        "End plates and point loads in CalculiX",
        "A lipped channel 80 x 40 x 12 x 1.5 mm, as an eccentric column on balls and in four-point "
        "bending. CalculiX runs the exported deck, with other increments; ours has `refine = 2`. "
        "Both cases were fixed before either program was run. The column is symmetric about "
        "mid-length, and bifurcates at 95 % of its strength. We follow the weaker, stable branch, "
        "and CalculiX the symmetric one. The lopsided column was added afterwards, to show that.",
    ),
    "peers.slender": (
        "Slender members in CalculiX",
        "The deck that `export` writes, with `mesh.refine = 0.5`, against `run` on the same case. "
        "To bound the time, its increments are about three times as long. CalculiX runs until its "
        "load has fallen by 10 %, the deck ends, it stalls, or 240 s of CPU have passed. The "
        "meshes are coarse: these checks show how far it gets, and not the converged strength. "
        "With the channel, CalculiX stalls at a snap long before the deck's end.",
    ),
    "sweep": (
        "Random members",
        "Seeded members of every shape, load, end condition and bracing, with b/t from 15 to 250 "
        "and amplitudes from 0 to 4 t of either sign. To bound the time, one of more than 20,000 "
        "unknowns is drawn again, and the comparisons take the first 40 of at most 10,000. "
        "`verification.random_members.random_member(number)` gives each case.",
    ),
    "specimens": (
        "Random specimens",
        "Those sections, and I, T and two-cell ones, under each kind of load, with any two ends. "
        "Two in five have restraints at random places, and one in four has holes. Only one of more "
        "than 60,000 unknowns is drawn again. "
        "`verification.random_specimens.random_specimen(number)` gives each case.",
    ),
}

_OPENING = """\
# Verification

Does the program solve its equations rightly? Whether they describe real members is for
[validation](validation.md).

`python -m verification` runs every check in a checkout and writes this page; names such as
`element` or `sweep` run only those groups. The quick checks are tests too. Differences are shown
without their signs.
"""


def stored() -> dict[str, list[dict[str, str | bool]]]:
    """The rows of each group that has been run."""
    return json.loads(STORED.read_text(encoding="utf-8")) if STORED.exists() else {}


def store(group: str, checks: Iterable[Check]) -> None:
    """Replace one group's rows, and write the page again."""
    rows = [
        {"name": c.name, "value": format(c.value, c.form), "target": c.target, "met": c.passed}
        for c in checks
    ]
    text = json.dumps(stored() | {group: rows}, indent=1, ensure_ascii=False)
    STORED.write_text(text + "\n", encoding="utf-8")
    PAGE.write_text(page(), encoding="utf-8")


def page() -> str:
    """The page, from what is stored."""
    groups = stored()
    every = [row for rows in groups.values() for row in rows]
    lines = [_OPENING, f"{sum(bool(row['met']) for row in every)} of {len(every)} targets are met."]
    for group, (heading, method) in GROUPS.items():
        lines += ["", f"## {heading}", "", *([method, ""] if method else [])]
        if group not in groups:
            lines.append("Not run.")
            continue
        lines += ["| Check | Measured | Target | |", "|---|---|---|---|"]
        for row in groups[group]:
            verdict = "met" if row["met"] else "**missed**"
            lines.append(f"| {row['name']} | {row['value']} | {row['target']} | {verdict} |")
    return "\n".join(lines) + "\n"
