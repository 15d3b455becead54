"""The reduction factor R_d, and the effective widths that go with it (Schafer and Peköz 1998a)."""

import math
from collections.abc import Mapping

from coldshell.design.basis import DesignBasis
from coldshell.design.effective import EffectiveSection, Element, Stresses
from coldshell.design.spans import Span, part_span, parts

# a and b of eq. 5 of Sarawit and Peköz (2000). Eq. 53 of the 1998 paper is printed without b.
PUBLISHED_RD = (1.17, 0.3)


def reduction_factor(lambda_d: float, coefficients: tuple[float, float] = PUBLISHED_RD) -> float:
    """R_d = min(1, a / (lambda_d + 1) + b), with lambda_d = sqrt(fy / fcr_distortional)."""
    a, b = coefficients
    return min(1.0, a / (lambda_d + 1) + b)


def section_at(basis: DesignBasis, rhos: Mapping[str, float], *, iterate: bool) -> EffectiveSection:
    """The effective section for a rho of each of "flange", "web" and "lip".

    A flange keeps half of rho w at each edge, and a lip keeps rho of its developed length, from
    the flange on.
    """
    names = parts(basis.geometry)
    if basis.bending:
        names = [part for part in names if not part.startswith("bottom")]
    spans = {part: part_span(basis.geometry, part) for part in names}

    def element(part: str, span: Span, stresses: Stresses) -> Element:
        kind = part.split("_")[-1]
        rho = rhos[kind]
        if kind == "web" and basis.bending:
            return _web(part, span, rho, stresses)
        keep = span.keep_root if kind == "lip" else span.keep_edges
        return Element(part, span.width, rho * span.width, keep(rho * span.width), {"rho": rho})

    return basis.effective(
        lambda stresses: [element(part, span, stresses) for part, span in spans.items()],
        iterate=iterate,
    )


def web_shares(rho: float) -> tuple[float, float]:
    """h1 and h2 over the compressed depth: omega, and sqrt(omega^2 - 2 omega + rho).

    Eqs. 46, 47 and 50, with 0.30 rho for the printed 0.33 rho, which would jump at rho = 0.77.
    """
    omega = min(0.30 * rho, 0.23, 4.6 * (1 - rho))
    return omega, math.sqrt(omega**2 - 2 * omega + rho)


def _web(name: str, span: Span, rho: float, stresses: Stresses) -> Element:
    """h1 stays at the compression flange, and h2 next to the neutral axis."""
    f1, f2 = stresses.at(span.root), stresses.at(span.tip)
    xi = (f1 - f2) / f1
    compressed = span.width / xi
    h1, h2 = (share * compressed for share in web_shares(rho))
    far = min(compressed - h2, span.width)
    values = {"rho": rho, "xi": xi, "h1": h1, "h2": h2}
    return Element(name, span.width, span.width - max(far - h1, 0.0), span.cut(h1, far), values)
