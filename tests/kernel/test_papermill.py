"""papermill's command line, which finds our translator through the installed wheel."""

import os
import subprocess
import sys

import nbformat
from kernel_client import HANG, write_kernelspec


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


def test_values_take_the_declared_types(vrsp_bin, tmp_path):
    declared = 'target := 0.8 // the occupancy\nname := "a//b"\ngrid := []float64{1}\nvar note string = ""'
    notebook = nbformat.v4.new_notebook(
        metadata={"kernelspec": {"name": "vrsp", "language": "go", "display_name": "Go"}},
        cells=[
            nbformat.v4.new_code_cell(declared, metadata={"tags": ["parameters"]}),
            nbformat.v4.new_code_cell('import "fmt"\nfmt.Printf("%v %q %#v %s", target/2, name, grid, note)'),
        ],
    )
    nbformat.write(notebook, tmp_path / "in.ipynb")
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
