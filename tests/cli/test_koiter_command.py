"""`coldshell koiter`, its folder and its page."""

import json

import pandas as pd
import pytest

PLATE = """units = "N-mm"
name = "<b>plate</b>"
section = { shape = "plate", width = 100, thickness = 1 }
material = { fy = 345 }
member = { load = "compression", length = 100, ends = "platen" }
"""


def test_the_command_and_its_folder(cli, tmp_path):
    case, out = tmp_path / "plate.toml", tmp_path / "out"
    case.write_text(PLATE)
    found = cli("koiter", case, "--straight-edges", "--json", "--out", out).json
    assert found["rigidity"] == pytest.approx(0.5, rel=0.02)
    record = json.loads((out / "koiter.json").read_bytes())
    assert (record["format"], record["format_version"]) == ("coldshell-koiter", 1)
    assert record["loads"] == found["loads"]
    last = pd.read_csv(out / "koiter.csv").iloc[-1]
    assert last.displacement == pytest.approx(100 * 345 / record["case"]["material"]["E"], rel=1e-3)
    assert cli("report", out).status == 0
    page = (out / "report.html").read_text(encoding="utf-8")
    assert "Lower bound" in page and "<b>plate" not in page
    assert "holds earlier results" in cli("koiter", case, "--out", out).err
    assert "0.408" in cli("koiter", case).out


def test_what_the_method_cannot_do(cli, examples, tmp_path):
    refused = cli("koiter", examples / "four-point-beam.toml")
    assert refused.status == 2 and "four-point-beam.toml: member.load" in refused.err
    case = tmp_path / "long.toml"
    tube = PLATE.replace('"plate", width', '"tube", depth = 50, width')
    case.write_text(tube.replace("length = 100", "length = 4000"))
    done = cli("koiter", case, "--out", tmp_path / "out")
    assert done.status == 1 and "the global mode comes before" in done.out
