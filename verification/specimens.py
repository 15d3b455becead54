"""Random specimens, run as a resumable campaign under results/."""

from coldshell import CampaignMember, replace_keys, run_campaign
from verification.check import Check
from verification.random_specimens import random_specimen
from verification.sweep import FOLDER, endings

SPECIMENS = 600


def end_with_a_strength() -> list[Check]:
    cases = (replace_keys(random_specimen(n), {"mesh.refine": 1}) for n in range(SPECIMENS))
    members = [CampaignMember({"specimen": n}, case) for n, case in enumerate(cases)]
    runs = run_campaign(members, FOLDER / "specimens", plots=False).rows
    return endings(runs, "specimens", 0.995)


CHECKS = (end_with_a_strength,)
