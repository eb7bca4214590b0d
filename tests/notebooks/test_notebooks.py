"""The notebooks, through a real Jupyter client, as `make figures` runs them."""

import os
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

NOTEBOOKS = sorted((Path(__file__).resolve().parents[2] / "notebooks").glob("[0-9]*.ipynb"))

# A guard against hangs, not a target.
TIMEOUT_SECONDS = 1800

pytestmark = pytest.mark.usefixtures("vrsp_bin")


def run(folder, *args, **variables):
    return subprocess.run(
        [sys.executable, "-m", "crossdock.notebooks", *args],
        cwd=folder,
        env={**os.environ, **variables},
        capture_output=True,
        text=True,
        timeout=TIMEOUT_SECONDS,
    )


def code_cells(path):
    return [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == "code"]


def pictures(path):
    outputs = [output for cell in code_cells(path) for output in cell.outputs]
    return sum(any(kind.startswith("image/") for kind in output.get("data", {})) for output in outputs)


# test_make_paper.py runs the first.
@pytest.mark.parametrize("notebook", NOTEBOOKS[1:], ids=lambda path: path.stem)
def test_runs_on_the_originals(notebook, tmp_path, testdata):
    before = notebook.read_bytes()
    done = run(tmp_path, "--output", "done", notebook, VRSP_DATA=str(testdata / "bernardes/paper"))
    assert done.returncode == 0, done.stderr
    assert notebook.read_bytes() == before
    assert pictures(tmp_path / "done" / notebook.name) == pictures(notebook) > 0

    drawn = list((tmp_path / "out").rglob("*.png"))
    assert drawn or list((tmp_path / "out").rglob("*.html"))
    for figure in drawn:
        assert figure.read_bytes().startswith(b"\x89PNG")
        assert figure.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
        assert b"<svg" in figure.with_suffix(".svg").read_bytes()


@pytest.mark.parametrize("notebook", NOTEBOOKS, ids=lambda path: path.stem)
def test_is_saved_after_one_clean_run(notebook):
    nbformat.validate(nbformat.read(notebook, as_version=4))
    cells = code_cells(notebook)
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    assert not [output for cell in cells for output in cell.outputs if output.output_type == "error"]


@pytest.mark.parametrize("notebook", NOTEBOOKS, ids=lambda path: path.stem)
def test_begins_with_its_parameters_and_is_listed(notebook, checkout):
    first = code_cells(notebook)[0]
    assert first.metadata.tags == ["parameters"]
    assert {"data", "out"} <= set(re.findall(r"(?m)^(\w+) := ", first.source))
    assert f"notebooks/{notebook.name}" in (checkout / "README.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("number", ["01", "02", "03", "07"])
def test_runs_on_other_data_into_another_folder(number, tmp_path, vrsp_bin):
    (tmp_path / "days").mkdir()
    for seed, name in enumerate(["monday", "tuesday"], start=1):
        generate = [vrsp_bin, "generate", "--customers=6", f"--seed={seed}", f"--name={name}"]
        subprocess.run([*generate, f"days/{name}.json"], cwd=tmp_path, check=True)
    [source] = [path for path in NOTEBOOKS if path.name.startswith(number)]
    notebook = nbformat.read(source, as_version=4)
    [parameters] = [cell for cell in notebook.cells if cell.metadata.get("tags") == ["parameters"]]
    parameters.source += '\ndata, out = "days", "mine"'
    nbformat.write(notebook, tmp_path / source.name)

    done = run(tmp_path, "--in-place", source.name)
    assert done.returncode == 0, done.stderr
    assert list((tmp_path / "mine").glob("*.png"))
    assert not (tmp_path / "out").exists()
    outputs = [output for cell in code_cells(tmp_path / source.name) for output in cell.outputs]
    assert not [output.text for output in outputs if output.get("name") == "stderr"]
    assert not re.search("NaN|%!", "".join(output.get("text", "") for output in outputs))
    assert "stand-in" not in str(outputs)


def test_notebooks_run_side_by_side(tmp_path):
    """Each waits for a file of the other's, so one after the other they would fail."""
    meet = """import ("os"; "time")
os.WriteFile("%s", nil, 0o666)
for start := time.Now(); ; time.Sleep(50 * time.Millisecond) {
    if _, err := os.Stat("%s"); err == nil { break }
    if time.Since(start) > 10*time.Minute { panic("alone") }
}"""
    for pair in (("a", "b"), ("b", "a")):
        nbformat.write(new_notebook(cells=[new_code_cell(meet % pair)]), tmp_path / f"{pair[0]}.ipynb")
    done = run(tmp_path, "--jobs=2", "--output=done", "a.ipynb", "b.ipynb")
    assert done.returncode == 0, done.stderr
    assert sorted(path.name for path in (tmp_path / "done").iterdir()) == ["a.ipynb", "b.ipynb"]


def test_running_in_place_repeats_exactly(tmp_path):
    path = tmp_path / "sum.ipynb"
    nbformat.write(new_notebook(cells=[new_code_cell("x := 40"), new_code_cell("x + 2")]), path)
    assert run(tmp_path, "--in-place", path).returncode == 0
    first = path.read_bytes()
    assert code_cells(path)[1].outputs[0].data["text/plain"] == "42"
    assert run(tmp_path, "--in-place", path).returncode == 0
    assert path.read_bytes() == first


def test_a_failing_cell_fails_the_run_and_spares_the_file(tmp_path):
    path = tmp_path / "broken.ipynb"
    nbformat.write(new_notebook(cells=[new_code_cell('panic("no pallets")')]), path)
    before = path.read_bytes()
    done = run(tmp_path, "--in-place", "--jobs=1", path, "next.ipynb")
    assert done.returncode == 1
    assert "no pallets" in done.stderr
    assert "next.ipynb" not in done.stderr
    assert path.read_bytes() == before
