"""The text of docs/verification.md. Its results all come from checks.json."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from verification.stored import Entry, stored

PAGE = Path(__file__).parent.parent / "docs" / "verification.md"

# Each module of checks, with its heading and what a reader must know of its method.
GROUPS = {
    "accuracy": (
        "Accuracy of the default settings",
        "Random members, half of them catalogue products, are analysed with the default "
        "[error control](theory.md#error-control). The true error is measured against a model with "
        "up to four times the elements of `refine = 1` each way, 13 integration points through the "
        "thickness and half the step. `verification.random_catalogue.any_member(number)` gives "
        "each case, for the numbers 400 to 499. The error control was tuned on other members. One "
        "that has no strength on either model counts as outside every limit. Of the three over "
        "2 %, that is so for number 499. Number 494 agrees within 0.2 % once the reference has "
        "four times as many elements along it. Number 453 showed that a long step can cross a "
        "sharp peak; the error control now guards against that, which these figures do not count.",
    ),
    "sweep": (
        "Random members",
        "These cover open sections under every end condition and bracing, with b/t from 15 to 250 "
        "and imperfections of up to 4 t. A member with over 20,000 degrees of freedom at "
        "`refine = 1` is drawn again.",
    ),
    "specimens": (
        "Random specimens",
        "These add branched and closed sections, every kind of load, restraints and holes, with up "
        "to 60,000 degrees of freedom. To save time, each has one mesh, with `refine = 1`.",
    ),
    "element": ("Element", ""),
    "large_rotations": (
        "Large rotations",
        "Each row gives the largest difference along a path of Sze, Liu and Lo (2004), whose "
        "tables were taken second hand.",
    ),
    "plasticity": ("Plasticity and residual stress", "The references are hand calculations."),
    "invariance": (
        "Whole members",
        "Each strength (MPa) is compared with that of the same member as first stated.",
    ),
    "eigenbuckling": (
        "Shell eigenbuckling",
        "Stresses are in MPa. The shell's ends restrain Poisson's expansion and the finite strips' "
        "do not, which matters in short members, so nu = 0 unless a row says otherwise.",
    ),
    "path_following": ("Path following", "Stresses are in MPa."),
    "rigs": (
        "Ends, restraints and transverse forces",
        "A tube 30 x 20 x 2 mm and an I section 80 x 40 x 3 mm, 2400 mm long, are compared with "
        "beam theory, in kN and kN m. Buckling loads come from the shell model and from `buckle`. "
        "Cantilevers are compared with a pinned member of twice the length, with Prandtl's 12.85 "
        "(recalled), and with the equation of lateral buckling integrated by shooting. The "
        "flexural-torsional row is a plain channel 60 x 50 x 3 mm, 1000 mm long.",
    ),
    "contact": (
        "Bearings and contact",
        "A heavy strip is lifted at one end off a rigid plane, and an elastic ring is pressed "
        "until its height is halved. The seeded rigs are channels, Zs, hats and tubes, with depths "
        "of 25 to 200 t and radii of 1 to 6 t, some with an imperfection or a hole. Each has "
        "only the first mesh of error control, which falls back on it if a finer one fails.",
    ),
    "symmetric_ends": (
        "Symmetric ends",
        "The lowest eigenvalue of a piece, with nu = 0.3, is compared with the finite strips, "
        "whose walls have no transverse shear strain. The long member is seven distortional "
        "half-waves between platens. The random sections are braced Z and C beams and columns, "
        "with b/t from 22 to 65 and the median modes, and use the default error control. Each "
        "that differs by over 4 % is listed by its depth x width x lip x thickness (mm), with a "
        "check of the cause. Either the long member is too large for its mesh to converge, and "
        "warns of it, or their local waves differ. A piece has both phases of the local wave and "
        "fails in the weaker, which a long member may lack. It also stretches those waves to fit "
        "its length.",
    ),
    "representations": (
        "One section, given in many ways",
        "The local and distortional buckling stresses of random named shapes, with radii up to "
        "10 t, are compared with those of the same sections given by points.",
    ),
    "koiter": (
        "Koiter's method",
        "The reference for a path is an elastic shell model with `refine = 1` and an imperfection "
        "of 0.01 t. Its row gives the largest difference in load at equal shortening, or at equal "
        "deflection where it says so, up to 1.3 times the critical load. A long member is two "
        "half-waves between planes of symmetry. Pinned ends restrain Poisson's expansion in the "
        "shell alone, and distortional modes between them soon deflect beyond the theory's range.",
    ),
    "strengths": (
        "Published values and benchmarks",
        "The Z beams are those of Sarawit and Peköz (2000). Four of their local buckling stresses "
        "are left out: two look like misprints, and two differ by several per cent. Benchmarks F "
        "and Z are [our own](performance.md), and no paper prints their references. F's is "
        "extrapolated from OpenSeesPy and a separate 8-node shell code; that of F reversed rests "
        "on the latter alone.",
    ),
    "direct_strength": (
        "The Direct Strength Method beside the shell model",
        "Each ratio is `dsm` over the shell's strength, for random members of every kind and load, "
        "with the median imperfections and a bow of 1/1500 of the unbraced length. One coarse mesh "
        "is used, and error control where the ratio lies between 1.05 and 1.3. A member may have "
        "several warnings. The warnings were chosen after trials on these members; on 192 further "
        "ones, the largest ratio without a warning was 1.13.",
    ),
    "design_methods": (
        "The older design methods",
        "The references are the strengths that Schafer and Peköz (1996) and Teter and Kołakowski "
        "(2001) print. [Validation](validation.md) has those of the Z beams, purlins and other "
        "hats. Thirteen hats with two stiffeners differ by 2 to 9 %, and their stiffener's size is "
        "not published. `pn-90` stops before beam C3, from which on the paper's column repeats its "
        "own theory. The outliers of `winter` are unexplained, as the paper omits its buckling "
        "stresses. No reading of BS 5950 fits its values, of which nine exceed the plastic moment "
        "and one the squash load.",
    ),
    "eurocode": (
        "Effective sections of EN 1993-1-3",
        "Access Steel's figures are second hand. Thirty random channels give Aeff and Weff beside "
        "metku 0.1.35, whose Zs do not run. It finds the same reduction factors, but does not "
        "always remove that steel: a reduced lipped flange keeps only a fixed strip at the web, "
        "and a lip or a plain bottom flange stays whole. It also does not iterate.",
    ),
    "peers": (
        "Other programs",
        "The reference is the other program's first limit point (MPa), and coldshell uses "
        "`refine = 2`. The flange and the stub have a residual stress of 0.6 fy, and were chosen "
        "after trials: CalculiX converges slowly on the stub, and OpenSeesPy stalls before the "
        "flange's peak. These checks need Debian's `calculix-ccx` and the extra `peers`, whose "
        "SfePy builds only with `scikit-build<0.20`.",
    ),
    "holes": (
        "Holes",
        "The stress concentration on a strip's net section is compared with Roark's table 17.1. "
        "The stud is a lipped channel 90 x 40 x 12 x 1.2 mm, 200 mm long, with a slot of "
        "100 x 38 mm.",
    ),
    "peers.combined": (
        "A branched section and a combined load in CalculiX",
        "The beam-column is a lipped channel that is bent under a constant force.",
    ),
    "peers.rigs": (
        "End plates and point loads in CalculiX",
        "CalculiX runs the exported deck of a lipped channel 80 x 40 x 12 x 1.5 mm at the stated "
        "`refine`, and coldshell uses `refine = 2`. The symmetric column bifurcates before its "
        "peak; coldshell follows the weaker, stable branch, and CalculiX the symmetric one. The "
        "column with an unsymmetric imperfection shows this. At `refine = 0.5`, the four-point "
        "beam's deck loses much of its local imperfection, which makes it 3.5 % stronger.",
    ),
    "peers.bearings": (
        "Web crippling in CalculiX",
        "A lipped channel 100 x 45 x 14 x 1.5 mm is squeezed at its end. CalculiX runs the "
        "exported deck of `refine = 0.5` with its own contact, and coldshell uses `refine = 1.5`. "
        "The fastened channel misses by more than 3 %, and a slice of it by as much. That slice "
        "agrees once CalculiX takes it as a solid with four elements through the thickness, so "
        "the deck's shells are too stiff in its short plastic hinges.",
    ),
    "peers.pieces": (
        "Symmetric ends in CalculiX",
        "Each piece is one distortional half-wave with the median modes, and coldshell uses "
        "`refine = 2`. The beam's lip hinges on a plane, where the exported deck has narrow rows. "
        "CalculiX stalls at that deck's snap-back with the load almost level, so its highest load "
        "is given.",
    ),
    "peers.stiffness": (
        "Elastic stiffness in CalculiX",
        "Thirty random channels and Zs have ties, springs, plates and holes. They carry their own "
        "load, and then a probing load along a flange's edge. The decks use `refine = 0.5`, and "
        "coldshell 1.",
    ),
    "peers.slender": (
        "Slender members in CalculiX",
        "Both programs use `refine = 0.5`, so these rows show how far an exported deck gets, and "
        "not converged strengths. CalculiX takes increments about three times the deck's, until it "
        "stalls, its load falls by 10 %, or 240 s pass. Each second row divides CalculiX's last "
        "end displacement by coldshell's at the peak. Below 1, CalculiX stopped early, and its "
        "load is not a strength.",
    ),
}

_OPENING = """\
# Verification

This page checks that the program solves its equations correctly; [validation](validation.md)
compares it with tests and published studies. In a checkout, `python -m verification` reruns every
check and writes this page, and a name such as `element` selects one group.

A difference with a sign is computed / reference - 1, and one without is a magnitude."""
_COLUMNS = ("name", "computed", "reference", "difference")
_OLDER = "†"


def page() -> str:
    """The page, from what is stored."""
    groups = stored()
    versions = {entry["version"] for entries in groups.values() for entry in entries.values()}
    newest = max(versions, key=lambda version: [int(part) for part in version.split(".")])
    older = f", and those marked {_OLDER} from an earlier one" if len(versions) > 1 else ""
    blocks = [f"{_OPENING}\nThe results are from version {newest}{older}."]
    for group, (heading, method) in GROUPS.items():
        rows = list(_rows(groups.get(group, {}).values(), newest))
        blocks += [f"## {heading}", method, _table(rows) if rows else "This group is not run yet."]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _rows(entries: Iterable[Entry], newest: str) -> Iterator[dict[str, str]]:
    for entry in entries:
        mark = "" if entry["version"] == newest else _OLDER
        for row in entry["rows"]:
            yield row | {"name": row["name"] + mark}


def _table(rows: list[dict[str, str]]) -> str:
    """Without the columns that no row fills."""
    columns = [column for column in _COLUMNS if any(column in row for row in rows)]
    lines = [f"| {' | '.join(['check', *columns[1:]])} |", "|---" * len(columns) + "|"]
    for row in rows:
        lines.append(f"| {' | '.join(row.get(column, '') for column in columns)} |")
    return "\n".join(lines)
