"""The manifest of `make figures`, and that two runs give the same files."""

import hashlib
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import nbformat
from crossdock import manifest

# A guard against hangs, not a target.
TIMEOUT_SECONDS = 1800


def test_two_runs_give_the_same_tables_and_drawings(tmp_path: Path, checkout: Path, vrsp_bin: Path) -> None:
    def run(*command: str | Path) -> str:
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=TIMEOUT_SECONDS)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def figures() -> Any:
        run(sys.executable, "-m", "crossdock.notebooks", "--output=done", "--manifest=out", "paper.ipynb")
        return json.loads((tmp_path / "out/manifest.json").read_text(encoding="utf-8"))

    for seed in (1, 2):
        run(vrsp_bin, "generate", "--customers=6", f"--seed={seed}", f"--name=day{seed}", f"days/{seed}.json")
    notebook = nbformat.read(checkout / "notebooks/01-paper-figures.ipynb", as_version=4)
    [parameters] = [cell for cell in notebook.cells if cell.metadata.get("tags") == ["parameters"]]
    parameters.source += '\ndata = "days"'
    nbformat.write(notebook, tmp_path / "paper.ipynb")

    first = figures()
    (tmp_path / "out/mine.txt").write_text("not from a notebook")
    second = figures()

    repeating = [name for name in first["sha256"] if name.endswith((".csv", ".svg", ".json"))]
    assert {"runs.csv", "figure2.svg", "datapackage.json"} <= set(repeating)
    assert [name for name in repeating if first["sha256"][name] != second["sha256"][name]] == []
    assert first["notebooks"] == second["notebooks"]
    assert (first["from_earlier_runs"], second["from_earlier_runs"]) == ([], ["mine.txt"])
    for name, checksum in second["sha256"].items():
        assert hashlib.sha256((tmp_path / "out" / name).read_bytes()).hexdigest() == checksum

    front = json.loads(run(vrsp_bin, "frontier", "days/1.json", "--json"))
    logged = second["notebooks"]["paper.ipynb"][0]
    assert logged == {key: front[key] for key in logged}
    assert {"instance_hash", "settings", "solver"} <= logged.keys()
    assert second["version"] == front["solver"]["version"]


def test_the_manifest_says_which_scenario_gave_a_hash(tmp_path: Path, vrsp_bin: Path) -> None:
    day, log = tmp_path / "day.json", tmp_path / "log"
    subprocess.run([vrsp_bin, "generate", "--customers=4", day], check=True)
    logging = os.environ | {manifest.LOG_VARIABLE: str(log)}
    subprocess.run([vrsp_bin, "frontier", day, "--window-factor=2"], env=logging, check=True)
    assert [result["scenario"]["name"] for result in manifest.results(log)] == ["window factor 2"]
