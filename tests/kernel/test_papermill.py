"""papermill's command line, which finds our translator through the installed wheel."""

import os
import subprocess
import sys

import nbformat
import pytest
from kernel_client import HANG, write_kernelspec
from papermill import inspect_notebook


def papermill(binary, folder, *arguments):
    write_kernelspec(binary, folder)
    return subprocess.run(
        [sys.executable, "-m", "papermill", *arguments],
        cwd=folder,
        env=os.environ | {"JUPYTER_PATH": str(folder)},
        capture_output=True,
        text=True,
        timeout=HANG,
        check=False,
    )


def write_notebook(folder, parameters, *cells):
    notebook = nbformat.v4.new_notebook(
        metadata={"kernelspec": {"name": "vrsp", "language": "go", "display_name": "Go"}},
        cells=[
            nbformat.v4.new_code_cell(parameters, metadata={"tags": ["parameters"]}),
            *map(nbformat.v4.new_code_cell, cells),
        ],
    )
    nbformat.write(notebook, folder / "in.ipynb")
    return str(folder / "in.ipynb")


def test_values_take_the_declared_types(vrsp_bin, tmp_path):
    declared = 'target := 0.8 // the occupancy\nname := "a//b"\ngrid := []float64{1}\nvar note string = ""'
    write_notebook(tmp_path, declared, 'import "fmt"\nfmt.Printf("%v %q %#v %s", target/2, name, grid, note)')
    note = 'São "Paulo"\\\n%reset 🚚'
    values = ["-p", "target", "1", "-p", "name", "101", "-y", "grid: [0, 2]", "-p", "note", note]
    done = papermill(vrsp_bin, tmp_path, "in.ipynb", "out.ipynb", *values)
    assert done.returncode == 0, done.stderr
    assert "unknown parameter" not in done.stderr
    printed = nbformat.read(tmp_path / "out.ipynb", as_version=4).cells[-1].outputs[-1].text
    assert printed == '0.5 "101" []float64{0, 2} ' + note

    done = papermill(vrsp_bin, tmp_path, "in.ipynb", "out.ipynb", "-p", "target", "high")
    assert done.returncode != 0
    assert "the parameter target has the type float64" in done.stderr

    listed = papermill(vrsp_bin, tmp_path, "--help-notebook", "in.ipynb").stdout
    assert "the occupancy" in listed
    assert '"a//b"' in listed


@pytest.mark.parametrize(
    ("source", "listed"),
    [
        ("low, high := 0.1, f(1, 2) // ends", ["low||0.1|ends", "high||f(1, 2)|ends"]),
        ("n, _, err := f()", ["n||f()|", "err||f()|"]),
        ("var seed uint64", ["seed|uint64|0|"]),
        ("var a, b []string; var on bool", ["a|[]string|nil|", "b|[]string|nil|", "on|bool|false|"]),
        (
            "var (\n\t// Why.\n\tx, y float64 = 1, 2\n\tz T\n)",
            ["x|float64|1|Why.", "y|float64|2|Why.", "z|T|the zero value|"],
        ),
        ("const k int = 3", ["k|int|3|"]),
        ("const (\n\ta = 1 << iota\n\tb\n)", ["a||1 << 0|", "b||1 << 1|"]),
        (
            "grid := []float64{\n\t1, // one }\n\t2,\n} // all",
            ["grid||[]float64{\n\t1, // one }\n\t2,\n}|all"],
        ),
        ("sum := 1 +\n\t2\nhalf := 1.\nc := '('", ["sum||1 +\n\t2|", "half||1.|", "c||'('|"]),
        ("text := `a\nb := 1`", ["text||`a\nb := 1`|"]),
        ("// A title.\n\n// Two\n// lines.\nx := 1\ny := 2", ["x||1|Two lines.", "y||2|"]),
        ("var x float64\nx = 2", ["x|float64|2|"]),
        ("func f() {\n\tx := 1\n}\ntype T = int\nfor i := 0; i < 2; i++ {}\nm.x = 1\nn += 1", []),
        ("for i := 0; i < 2; i = i + 1 {}\nif x := 1; x > 0 {}; y := 2", ["y||2|"]),
        ("!echo it's (\n/* x := 1 */\n\n%time y := 2", ["y||2|"]),
    ],
)
def test_what_is_listed(tmp_path, source, listed):
    found = inspect_notebook(write_notebook(tmp_path, source)).values()
    assert ["|".join(p.values()).replace("|None|", "||") for p in found] == listed


def test_every_form_of_declaration_takes_a_value(vrsp_bin, tmp_path):
    declared = "low, high := 0.1, 0.9\nvar seed uint64\n"
    declared += "var (\n\thorizon float32\n\tgrid []float64\n)\nconst gap = 0.5"
    write_notebook(tmp_path, declared, 'import "fmt"\nfmt.Print(low, high, seed, horizon, grid, gap)')
    values = f"-p low -inf -p high 2 -p seed {2**64 - 1} -p horizon inf -p gap nan".split()
    done = papermill(vrsp_bin, tmp_path, "in.ipynb", "out.ipynb", *values, "-y", "grid: [1, .inf]")
    assert done.returncode == 0, done.stderr
    assert "unknown parameter" not in done.stderr
    printed = nbformat.read(tmp_path / "out.ipynb", as_version=4).cells[-1].outputs[-1].text
    assert printed == f"-Inf 2 {2**64 - 1} +Inf [1 +Inf] NaN"


@pytest.mark.parametrize("declared", ["seconds := 10", "const seconds = 0"])
def test_a_fraction_for_a_whole_number_fails_the_notebook(vrsp_bin, tmp_path, declared):
    write_notebook(tmp_path, declared, "seconds")
    done = papermill(vrsp_bin, tmp_path, "in.ipynb", "out.ipynb", "-p", "seconds", "0.5")
    assert done.returncode != 0
    assert "seconds has the type int, which cannot hold 0.5: to allow that, declare it with" in done.stderr


def test_the_calibration_notebook_takes_another_target(vrsp_bin, tmp_path, checkout):
    notebook = checkout / "notebooks/04-calibrating-eta.ipynb"
    values = ["-p", "target", "2", "-p", "out", "2027", "-p", "shares", "0.2,0.1"]
    done = papermill(vrsp_bin, tmp_path, notebook, "out.ipynb", *values)
    assert done.returncode == 0, done.stderr
    assert "unknown parameter" not in done.stderr
    cells = nbformat.read(tmp_path / "out.ipynb", as_version=4).cells
    printed = "".join(output.get("text", "") for cell in cells for output in cell.get("outputs", []))
    assert "mean rise ≤ 2%" in printed
    assert "warning:" not in printed
    assert (tmp_path / "2027/calibration-steps.csv").is_file()
