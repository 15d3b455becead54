"""The tutorial's steps run, and print what it quotes.

The campaign and the tail draw all their samples, but take the strengths from a record of their
runs, of which a few are analysed again. `python -m tests.manual.tutorial` renews record and page.
"""

import re
from pathlib import Path

import pytest

from coldshell.reporting.plots.style import pictures_in_memory
from docs.images.sketches import SKETCHES
from tests.manual import tutorial

TEXT = tutorial.PAGE.read_text(encoding="utf-8")
STEPS = tutorial.STEP.findall(TEXT)
NUMBER = re.compile(r"[+-]?\d[\d,]*\d(?:\.\d+)?|[+-]?\d(?:\.\d+)?")
# These lines depend on the machine, or on just where a step of the path ends.
UNSTEADY = ("Analysis", "Bifurcations", "Status", "At the highest load")
RENEW = "run `python -m tests.manual.tutorial`, and read the page again"
CHECKED_EVERY, MOST_UNRECORDED = 150, 10


class Replay:
    def __init__(self):
        self.recorded, self.cases, self.unrecorded = tutorial.recorded_runs(), [], 0

    def __call__(self, case):
        if run := self.recorded.get(tutorial.key_of(case)):
            self.cases.append(case)
            return run
        self.unrecorded += 1
        assert self.unrecorded <= MOST_UNRECORDED, f"other samples are drawn: {RENEW}"
        return tutorial.analysed(case)


@pytest.fixture(scope="module")
def followed(tmp_path_factory):
    replay = Replay()
    with pictures_in_memory() as figures:  # saving them is slow
        outputs = tutorial.follow(tmp_path_factory.mktemp("tutorial"), replay)
    return figures, outputs, replay


def words_and_figures(text):
    lines = [line for line in text.splitlines() if not line.strip().startswith(UNSTEADY)]
    steady = "\n".join(lines)
    return NUMBER.sub("#", steady).split(), NUMBER.findall(steady)


@pytest.mark.parametrize("step", [i for i, (*_, quoted) in enumerate(STEPS) if quoted])
@pytest.mark.slow
def test_each_step_prints_what_the_page_quotes(followed, step):
    _, outputs, _ = followed
    words, figures = words_and_figures(outputs[step])
    quoted_words, quoted = words_and_figures(STEPS[step][2])
    assert words == quoted_words, RENEW
    for figure, expected in zip(figures, quoted, strict=True):
        last_digit = 10.0 ** -len(expected.partition(".")[2]) if "." in expected else 0
        value, target = (float(each.replace(",", "")) for each in (figure, expected))
        assert value == pytest.approx(target, rel=0.005, abs=1.01 * last_digit), RENEW


def test_every_quoted_output_belongs_to_a_step():
    assert sum(bool(quoted) for *_, quoted in STEPS) == TEXT.count("```text")


@pytest.mark.slow
def test_the_recorded_runs_are_still_what_an_analysis_gives(followed):
    *_, replay = followed
    assert len(replay.cases) > 200
    for case in replay.cases[10::CHECKED_EVERY]:
        recorded = replay.recorded[tutorial.key_of(case)]
        assert tutorial.analysed(case)["Pu"] == pytest.approx(recorded["Pu"], rel=0.005), RENEW


def test_the_prose_quotes_only_figures_of_the_blocks():
    parts = TEXT.split("```")
    prose, blocks = " ".join(parts[::2]), " ".join(parts[1::2])
    decimals = set(re.findall(r"\d+\.\d+", prose))
    assert decimals
    assert decimals <= set(re.findall(r"\d+\.\d+", blocks))


def test_the_quoted_cases_are_the_examples(examples):
    stud, campaign = re.findall(r"```toml\n(.*?)```", TEXT, re.DOTALL)
    assert (examples / "stud.toml").read_text(encoding="utf-8").endswith(stud)
    same_member = stud.partition("[imperfection]")[0]
    assert (examples / "stud-campaign.toml").read_text("utf-8").endswith(same_member + campaign)


@pytest.mark.slow
def test_the_links_lead_somewhere_and_the_commands_draw_the_pictures(followed):
    figures, *_ = followed
    links = re.findall(r"\]\(([^)#]+)", TEXT)
    assert [link for link in links if not (tutorial.PAGE.parent / link).exists()] == []
    assert all(Path(name).stem in figures for name in tutorial.PICTURES.values())


@pytest.mark.parametrize("name", SKETCHES)
def test_each_sketch_can_still_be_drawn(name):
    with pictures_in_memory() as figures:
        SKETCHES[name](Path(name))
    assert all(axes.has_data() for axes in figures[name].axes)
    assert (tutorial.PAGE.parent / "images" / f"{name}.png").exists()
