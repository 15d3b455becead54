"""The curves of the Direct Strength Method, as AISI S100-16 has them in chapters E and F.

Loads are forces or moments. A mode that does not exist has an infinite critical load.
"""

import math

# Above the slenderness limit the share is (1 - c x^n) x^n, with x = critical over reference load.
LOCAL = (0.776, 0.15, 0.4)
DISTORTIONAL_COLUMN = (0.561, 0.25, 0.6)
DISTORTIONAL_BEAM = (0.673, 0.22, 0.5)

_BRACED = 2.78  # times the yield moment: above it, a beam loses nothing to global buckling
_LARGEST_STRAIN = 3.0  # in yield strains


def share(ratio: float, curve: tuple[float, float, float]) -> float:
    """Strength over the reference load, for ratio = critical over reference load."""
    limit, c, n = curve
    return 1.0 if ratio**-0.5 <= limit else min(1.0, (1 - c * ratio**n) * ratio**n)


def global_share(ratio: float, bending: bool) -> float:
    """Fn / Fy for ratio = Fcre / Fy: section F2.1 for beams, E2 for columns."""
    if not bending:
        return 0.658 ** (1 / ratio) if ratio >= 1 / 1.5**2 else 0.877 * ratio
    if ratio >= _BRACED:
        return 1.0
    return min(1.0, 10 / 9 * (1 - 10 / (36 * ratio))) if ratio > 0.56 else ratio


def distortional_strength(critical: float, at_yield: float, net: float, bending: bool) -> float:
    """Sections E4 and F4, with `net` the yield load of the net section.

    With holes the strength is that load up to lambda_d1, and falls in a straight line to the
    plain curve at lambda_d2. For r = net / at_yield these are 0.561 r and 0.561 (14 r^-0.4 - 13)
    in a column, and 0.673 r^3 and 0.673 (1.7 r^-2.7 - 0.7) in a beam.
    """
    r = net / at_yield
    if bending:
        curve, factors = DISTORTIONAL_BEAM, (r**3, 1.7 * r**-2.7 - 0.7)
    else:
        curve, factors = DISTORTIONAL_COLUMN, (r, 14 * r**-0.4 - 13)
    first, second = (curve[0] * factor for factor in factors)
    slenderness = math.sqrt(at_yield / critical)
    plain = at_yield * share(critical / at_yield, curve)
    if slenderness <= first:
        return net
    if slenderness > second:
        return plain
    joins = at_yield * share(second**-2, curve)
    line = net - (net - joins) * (slenderness - first) / (second - first)
    return min(line, plain) if bending else line


def global_reserve(critical: float, at_yield: float, plastic: float) -> float | None:
    """F2.4.2: Mp - (Mp - My) (sqrt(My / Mcre) - 0.23) / 0.37 <= Mp; None up to Mcre = 2.78 My."""
    if critical <= _BRACED * at_yield:
        return None
    lost = max(math.sqrt(at_yield / critical) - 0.23, 0.0) / 0.37
    return plastic - (plastic - at_yield) * lost


def section_reserve(critical: float, at_yield: float, plastic: float, limit: float) -> float | None:
    """F3.2.3 and F4.3: My + (1 - 1 / Cy^2) (Mp - My); None above the slenderness `limit`.

    Cy = sqrt(limit / slenderness) <= 3. Where the tension side yields first, this is the
    specification's conservative form, with My for the moment of first yield in compression.
    """
    slenderness = math.sqrt(at_yield / critical)
    if slenderness > limit:
        return None
    elastic_part = max(slenderness / limit, _LARGEST_STRAIN**-2)
    return at_yield + (1 - elastic_part) * (plastic - at_yield)
