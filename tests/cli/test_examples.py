"""The examples, and the snippets of the README and of the page on commands."""

import doctest
import re
import shlex
import shutil
from importlib import import_module
from pathlib import Path

import pytest

import coldshell

ROOT = Path(__file__).parents[2]
# tests/manual/ analyses these, and checks their strengths.
CHECKED = ("stud", "stud-campaign", "holed-column", "purlin-uplift", "beam-column")
OTHERS = sorted(path for path in ROOT.glob("examples/*.toml") if path.stem not in CHECKED)


def snippets(page, language):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(f"```{language}\n(.*?)```", text, re.DOTALL)


@pytest.fixture
def copy_of_checkout(examples, tmp_path, monkeypatch):
    shutil.copytree(examples, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("path", OTHERS, ids=lambda path: path.stem)
@pytest.mark.slow
def test_each_example_has_a_strength(path):
    result = coldshell.analyse(path)
    assert result.fu is not None, result.reason
    if path.stem == "zee":
        assert result.Mu == pytest.approx(1665e3, rel=0.08)  # Sarawit and Peköz, model 3 at 75 %


@pytest.mark.usefixtures("copy_of_checkout")
@pytest.mark.slow
def test_the_commands_of_the_readme_run(cli):
    lines = "".join(snippets("README.md", "sh")).splitlines()
    commands = [shlex.split(line, comments=True) for line in lines if line.startswith("coldshell")]
    assert commands
    for _, *arguments in commands:
        done = cli(*arguments)
        assert done.status == 0, done.err


@pytest.mark.usefixtures("copy_of_checkout")
@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
@pytest.mark.slow
def test_the_python_snippets_run(page, capsys):
    names = {}
    for code in snippets(page, "python"):
        exec(code, names)
    assert capsys.readouterr().out


def test_the_examples_in_other_docstrings_hold():
    """tests/manual/ runs those of the public names."""
    public = {getattr(coldshell, name).__doc__ for name in coldshell.__all__}
    paths = [p for p in ROOT.glob("coldshell/**/*.py") if ">>> " in p.read_text(encoding="utf-8")]
    modules = [".".join(path.relative_to(ROOT).with_suffix("").parts) for path in paths]
    tests = [test for name in modules for test in doctest.DocTestFinder().find(import_module(name))]
    others = [test for test in tests if test.examples and test.docstring not in public]
    assert {doctest.DocTestRunner().run(test).failed for test in others} == {0}


def test_the_links_of_the_readme_lead_somewhere():
    links = re.findall(r"\]\((?!http)([^)#]+)", (ROOT / "README.md").read_text(encoding="utf-8"))
    assert links
    assert [link for link in links if not (ROOT / link).exists()] == []


def test_the_manual_calls_only_public_names():
    code = [text for page in ROOT.glob("docs/*.md") for text in snippets(page, "python")]
    called = set(re.findall(r"\bcoldshell\.(\w+)\(", "".join(code)))
    assert "run_campaign" in called
    assert called <= set(coldshell.__all__)
