"""Run groups of checks, and write docs/verification.md."""

import argparse
from importlib import import_module

from coldshell.core.threads import one_thread
from verification.check import Check
from verification.page import GROUPS, PAGE, page
from verification.stored import store


def main() -> int:
    """Exit with 1 if a value lies outside the range of its check."""
    parser = argparse.ArgumentParser(prog="python -m verification", description=__doc__)
    parser.add_argument("groups", nargs="*", help=f"by default all: {', '.join(GROUPS)}")
    parser.add_argument("--page", action="store_true", help="only write the page")
    arguments = parser.parse_args()
    if unknown := [group for group in arguments.groups if group not in GROUPS]:
        parser.error(f"no group is named {unknown[0]}")
    if arguments.page and arguments.groups:
        parser.error("--page runs no group")
    all_passed = True
    for group in [] if arguments.page else arguments.groups or GROUPS:
        found = _run(group)
        store(group, found)
        all_passed &= all(check.passed for checks in found.values() for check in checks)
        PAGE.write_text(page(), encoding="utf-8")  # a later group may be interrupted
    PAGE.write_text(page(), encoding="utf-8")
    return 0 if all_passed else 1


def _run(group: str) -> dict[str, list[Check]]:
    found = {}
    for function in import_module(f"verification.{group}").CHECKS:
        with one_thread():
            found[function.__name__] = checks = function()
        if not checks:
            print(f"{function.__name__}: its program is not installed, so its stored rows stay")
        for check in checks:
            cells = check.row()
            name = cells.pop("name")
            figures = ", ".join(f"{column} {cell}" for column, cell in cells.items())
            note = "" if check.passed else f" (outside {check.low:g} to {check.high:g})"
            print(f"{name}: {figures}{note}", flush=True)
    return found


if __name__ == "__main__":
    raise SystemExit(main())
