"""The converged strengths of the benchmarks F and Z, from ever finer meshes.

python -m benchmarks.converged    about two minutes; writes benchmarks/results/converged.*
"""

import json
from typing import Any

from benchmarks.common import ROOT, write_page
from coldshell import Case, analyse, replace_keys
from verification.members import benchmark_flange, benchmark_zee

STORED = ROOT / "benchmarks" / "results" / "converged.json"
LAYERS, STEP = 17, 0.25


def refined_runs(case: Case, refines: tuple[float, ...]) -> dict[str, Any]:
    """The limit is Richardson's, from the last two meshes, for an error in the size squared."""
    settings = {"solver.layers": LAYERS, "solver.step": STEP, "solver.stop": "first_limit"}
    runs = []
    for refine in refines:
        result = analyse(replace_keys(case, settings | {"mesh.refine": refine}))
        runs.append({"refine": refine, "dofs": result.dofs, "fu": result.fu, "Mu": result.Mu})
    coarse, fine = runs[-2:]
    remaining = (coarse["fu"] - fine["fu"]) / ((fine["refine"] / coarse["refine"]) ** 2 - 1)
    return {"runs": runs, "fu": fine["fu"] - remaining}


def converged_stress(name: str) -> float:
    """The stored nominal stress of "F", "F reversed" or "Z", in MPa."""
    return float(json.loads(STORED.read_text(encoding="utf-8"))[name]["fu"])


def main() -> None:
    """Run, store and print."""
    found = {
        "F": refined_runs(benchmark_flange(), (1, 2, 3, 4)),
        "F reversed": refined_runs(benchmark_flange(-1), (1, 2, 3, 4)),
        "Z": refined_runs(benchmark_zee(), (1, 2, 3)),
    }
    STORED.write_text(json.dumps(found, indent=1) + "\n", encoding="utf-8")
    lines = [
        "# Converged strengths of the benchmarks",
        "",
        f"By `python -m benchmarks.converged`, with {LAYERS} layers and `solver.step = {STEP}`. "
        "Each is the first limit point. The limit is extrapolated from the last two meshes.",
        "",
        "| Benchmark | `mesh.refine` | Degrees of freedom | Stress (MPa) | Moment (N m) |",
        "|---|---|---|---|---|",
    ]
    for name, each in found.items():
        last = each["runs"][-1]
        limit = {"refine": "limit", "dofs": 0, "fu": each["fu"]}
        limit["Mu"] = last["Mu"] and last["Mu"] * each["fu"] / last["fu"]
        for run in (*each["runs"], limit):
            dofs = f"{run['dofs']:,}" if run["dofs"] else ""
            moment = f"{run['Mu'] / 1e3:,.1f}" if run["Mu"] else ""
            lines.append(f"| {name} | {run['refine']} | {dofs} | {run['fu']:.2f} | {moment} |")
    write_page("converged", lines)


if __name__ == "__main__":
    main()
