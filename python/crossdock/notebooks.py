"""Run notebooks through Jupyter, with the current folder as their working folder."""

import argparse
import os
import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError

# Generous, because a loaded machine may be slow to start any process.
STARTUP_SECONDS = 300


def execute(source: Path) -> nbformat.NotebookNode:
    """Return the notebook with fresh outputs and no timestamps. A failing cell raises."""
    notebook: nbformat.NotebookNode = nbformat.read(source, as_version=4)
    for cell in notebook.cells:
        cell.metadata.pop("execution", None)
    NotebookClient(
        notebook,
        kernel_name="vrsp",
        timeout=None,
        startup_timeout=STARTUP_SECONDS,
        record_timing=False,
        coalesce_streams=True,
        resources={"metadata": {"path": os.getcwd()}},
    ).execute()
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [output for output in cell.outputs if not is_blank(output)]
    return notebook


def is_blank(output: nbformat.NotebookNode) -> bool:
    """Tell what a finished progress bar leaves. Whether one was shown depends on timing."""
    return output.output_type == "display_data" and not any(output.data.values())


def save(notebook: nbformat.NotebookNode, target: Path) -> None:
    """Write the notebook whole or not at all."""
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".{target.name}.{os.getpid()}.tmp")
    try:
        nbformat.write(notebook, partial)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m crossdock.notebooks", description=__doc__)
    parser.add_argument("notebooks", nargs="+", type=Path, metavar="NOTEBOOK")
    where = parser.add_mutually_exclusive_group(required=True)
    where.add_argument("--output", type=Path, metavar="DIR", help="write the executed copies here")
    where.add_argument("--in-place", action="store_true", help="replace each notebook's outputs")
    args = parser.parse_args()

    for source in args.notebooks:
        target = source if args.in_place else args.output / source.name
        print(f"Running {source}", file=sys.stderr, flush=True)
        start = time.monotonic()
        try:
            save(execute(source), target)
        except (CellExecutionError, DeadKernelError, OSError, nbformat.reader.NotJSONError) as error:
            print(f"{source}: {error}", file=sys.stderr)
            return 1
        print(f"Wrote {target} after {time.monotonic() - start:.0f} s", file=sys.stderr, flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
