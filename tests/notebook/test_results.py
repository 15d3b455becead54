"""Every result shows itself in a notebook. The results are those of the docstrings' examples."""

import io
import sys
from dataclasses import replace
from html.parser import HTMLParser

import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.image import imread

import coldshell
from tests.manual.docstrings import docstring, run_example

RESULTS = {
    # Each with its tables, and the pictures that its example has.
    "Result": ("path meshes", "path curve member stress plastic_strain imperfection"),
    "Buckling": ("signature minima", "signature section member"),
    "DesignResult": ("strengths", "strengths effective"),
    "KoiterResult": ("path", "path"),
    "CampaignResult": ("runs groups", "histograms convergence signals"),
    "TailResult": ("distribution runs", "tail"),
    "CalibrationResult": ("members resistance_factors partial_factors", "rd capacity"),
    "DsmCalibration": ("members resistance_factors partial_factors", "dsm"),
    "CripplingCalibration": ("members resistance_factors partial_factors", "crippling"),
    "StudyResult": ("results", "parity"),
}


def result_of(name):
    result = run_example(name)["result"]
    assert isinstance(result, getattr(coldshell, name))
    return result


class Cells(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.texts = set(), []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, text):
        self.texts.append(text)


@pytest.mark.parametrize("name", RESULTS)
@pytest.mark.slow
def test_each_result_is_the_same_table_in_a_notebook_and_in_print(name):
    result = result_of(name)
    cells, printed = Cells(result._repr_html_()), str(result)
    assert {"table", "td"} <= cells.tags
    assert result._repr_mimebundle_(include=None, exclude=None) == {"text/plain": printed}
    assert [text for text in cells.texts if text.strip() not in printed] == []
    assert all(warning in printed for warning in getattr(result, "warnings", ()))


@pytest.mark.parametrize("name", RESULTS)
@pytest.mark.slow
def test_each_result_has_the_frames_and_plots_that_it_names(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result, (tables, pictures) = result_of(name), map(str.split, RESULTS[name])
    assert all(f'"{each}"' in docstring(name) for each in (*tables, *pictures))
    assert result.to_frame().equals(result.to_frame(tables[0]))
    assert all(len(result.to_frame(table)) for table in tables)
    with pytest.raises(coldshell.InputError, match=f"no table 'x', only '{tables[0]}'"):
        result.to_frame("x")
    with pytest.raises(coldshell.InputError, match="only " + ", ".join(map(repr, pictures))):
        result.plot("x")
    figure = result.plot()
    assert isinstance(figure, Figure)
    assert any(axes.has_data() for axes in figure.axes)
    assert not list(tmp_path.iterdir())
    assert not getattr(result, "folder", tmp_path / "none").exists()


def test_a_frame_and_a_plot_hold_the_results_own_numbers():
    result = result_of("Result")
    assert result.to_frame()["force"].max() == pytest.approx(result.Pu, rel=0.01)
    assert result.plot().axes[0].lines[0].get_ydata() == pytest.approx(result.path.stress)
    campaign = result_of("CampaignResult")
    mean = np.mean([run.fu_over_fy for run in campaign.rows])
    assert campaign.to_frame()["fu_over_fy"].mean() == pytest.approx(mean)
    assert campaign.to_frame("groups")["mean"].item() == pytest.approx(mean)


def test_a_figure_shows_itself_without_pyplot_at_any_resolution():
    image = imread(io.BytesIO(result_of("Result").plot("stress")._repr_png_()))
    is_coloured = np.ptp(image[..., :3], axis=-1) > 0.1
    rows, columns = is_coloured.shape
    assert is_coloured[rows // 2, int(0.38 * columns)]  # the middle of the member
    assert not is_coloured[: rows // 20].any()


def test_a_result_of_the_single_stages_shows_itself_too():
    assert str(run_example("evaluate")["result"]).startswith("Plate in compression\n")


def test_a_users_name_stays_text():
    result, name = result_of("DesignResult"), "<script>$a$</script> & co"
    named = replace(result, source=coldshell.replace_keys(result.case, {"name": name}))
    cells = Cells(named._repr_html_())
    assert "script" not in cells.tags
    assert cells.texts[0].startswith(name)


def test_a_users_column_does_not_hide_ours():
    campaign = result_of("CampaignResult")
    (group,) = campaign.groups
    member = replace(group.rows[0].member, parameters={"Pu": 1.0})
    rows = tuple(replace(run, member=member) for run in group.rows)
    frame = replace(campaign, groups=(replace(group, rows=rows),)).to_frame()
    assert list(frame["given_Pu"]) == [1.0] * len(rows)
    assert list(frame["Pu"]) == [run.ultimate_load for run in rows]


def test_only_frames_need_pandas(monkeypatch):
    result = result_of("Buckling")
    monkeypatch.setitem(sys.modules, "pandas", None)
    for module in [name for name in sys.modules if name.startswith("coldshell.notebook")]:
        monkeypatch.delitem(sys.modules, module)
    assert "Local buckling" in str(result)
    assert result.plot().axes
    with pytest.raises(ImportError, match="pip install pandas"):
        result.to_frame()
