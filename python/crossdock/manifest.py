"""The manifest of a folder of figures and tables: what made them, and a checksum for each."""

import hashlib
import json
import subprocess
from pathlib import Path
from typing import Any

from crossdock.__main__ import binary

NAME = "manifest.json"
FORMAT = 1

# The variable that makes the library append a line to a file for each front that it finds or loads.
LOG_VARIABLE = "VRSP_LOG"

# What the manifest keeps of such a line.
KEYS = ("instance", "instance_hash", "source", "scenario", "status", "settings", "emissions", "solver")


def modified(folder: Path) -> dict[str, int]:
    """Return when each file was last written, by its path in the folder."""
    files = (path for path in folder.rglob("*") if path.is_file() and path != folder / NAME)
    return {path.relative_to(folder).as_posix(): path.stat().st_mtime_ns for path in files}


def results(log: Path) -> list[dict[str, Any]]:
    """Return the different results in a log, in an order that does not depend on timing."""
    lines = log.read_text(encoding="utf-8").split("\n") if log.exists() else []
    records = (json.loads(line) for line in lines if line)
    distinct = {json.dumps({key: record[key] for key in KEYS if key in record}) for record in records}
    return [json.loads(text) for text in sorted(distinct)]


def build() -> str:
    """Return the release and the commit of the vrsp that is installed with this Python."""
    printed = subprocess.run([binary(), "--version"], stdout=subprocess.PIPE, text=True, check=True).stdout
    return printed.split()[-1]


def write(folder: Path, logs: dict[Path, Path], before: dict[str, int]) -> None:
    """Write the manifest, from each notebook's log and what `modified` gave before they ran."""
    now = modified(folder)
    manifest = {
        "format": FORMAT,
        "version": build(),
        "notebooks": {notebook.as_posix(): results(log) for notebook, log in logs.items()},
        "sha256": {name: hashlib.sha256((folder / name).read_bytes()).hexdigest() for name in sorted(now)},
        "from_earlier_runs": sorted(name for name in now if before.get(name) == now[name]),
    }
    folder.mkdir(parents=True, exist_ok=True)
    partial = folder / f".{NAME}.tmp"
    partial.write_text(json.dumps(manifest, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
    partial.replace(folder / NAME)
