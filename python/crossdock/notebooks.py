"""Run notebooks through Jupyter, with the current folder as their working folder."""

import argparse
import os
import sys
import tempfile
import time
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from traitlets.config import Config

from crossdock import manifest

# Generous, because a loaded machine may be slow to start any process.
STARTUP_SECONDS = 300
WIDGET = "application/vnd.jupyter.widget-view+json"


def execute(source: Path, sockets: Path) -> nbformat.NotebookNode:
    """Return the notebook with fresh outputs and no timestamps. A failing cell raises."""
    notebook: nbformat.NotebookNode = nbformat.read(source, as_version=4)
    for cell in notebook.cells:
        cell.metadata.pop("execution", None)
    NotebookClient(
        notebook,
        kernel_name="vrsp",
        # Kernels that start together could be given the same TCP port.
        config=Config(KernelManager={"transport": "ipc", "ip": str(sockets / "kernel")}),
        timeout=None,
        startup_timeout=STARTUP_SECONDS,
        record_timing=False,
        coalesce_streams=True,
        resources={"metadata": {"path": os.getcwd()}},
    ).execute()
    # Widgets end with their kernel. Without them, a viewer shows the result for their starting values.
    notebook.metadata.pop("widgets", None)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [output for output in cell.outputs if not is_blank(output)]
            for output in cell.outputs:
                output.get("data", {}).pop(WIDGET, None)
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


def run(source: Path, target: Path, log: Path | None) -> bool:
    """Run one notebook and save it, or say why it failed. Its kernel lists its results in the log."""
    if log:
        os.environ[manifest.LOG_VARIABLE] = str(log)
    print(f"Running {source}", file=sys.stderr, flush=True)
    start = time.monotonic()
    try:
        # Not in $TMPDIR, which may be longer than a socket's path can be.
        with tempfile.TemporaryDirectory(prefix="crossdock-", dir="/tmp") as sockets:
            save(execute(source, Path(sockets)), target)
    except (CellExecutionError, DeadKernelError, OSError, nbformat.reader.NotJSONError) as error:
        print(f"{source}: {error}", file=sys.stderr, flush=True)
        return False
    print(f"Wrote {target} after {time.monotonic() - start:.0f} s", file=sys.stderr, flush=True)
    return True


def run_all(targets: dict[Path, Path], logs: dict[Path, Path], jobs: int) -> bool:
    """Run notebooks side by side, and start no more after a failure or an interrupt.

    Building a cell and drawing a figure use one core, so one notebook leaves the others idle.
    """
    running: set[Future[bool]] = set()
    with ProcessPoolExecutor(jobs) as pool:
        for source, target in targets.items():
            if len(running) == jobs:
                done, running = wait(running, return_when=FIRST_COMPLETED)
                if not all(future.result() for future in done):
                    return False
            running.add(pool.submit(run, source, target, logs.get(source)))
        return all(future.result() for future in running)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m crossdock.notebooks", description=__doc__)
    parser.add_argument("notebooks", nargs="+", type=Path, metavar="NOTEBOOK")
    where = parser.add_mutually_exclusive_group(required=True)
    where.add_argument("--output", type=Path, metavar="DIR", help="write the executed copies here")
    where.add_argument("--in-place", action="store_true", help="replace each notebook's outputs")
    parser.add_argument(
        "--jobs",
        type=int,
        default=min(os.cpu_count() or 1, 4),
        metavar="N",
        help="run this many at once (default: one for each core, up to 4)",
    )
    parser.add_argument(
        "--manifest", type=Path, metavar="DIR", help="describe this folder's files in its manifest.json"
    )
    args = parser.parse_args()
    if args.jobs < 1:
        parser.error("--jobs must be at least 1")

    targets = {source: source if args.in_place else args.output / source.name for source in args.notebooks}
    jobs = min(args.jobs, len(targets))
    if args.manifest is None:
        return 0 if run_all(targets, {}, jobs) else 1

    # A run that fails must not leave a manifest of files that it has replaced.
    (args.manifest / manifest.NAME).unlink(missing_ok=True)
    before = manifest.modified(args.manifest)
    with tempfile.TemporaryDirectory(prefix="crossdock-logs-") as scratch:
        logs = {source: Path(scratch, f"{number}.jsonl") for number, source in enumerate(targets)}
        if not run_all(targets, logs, jobs):
            return 1
        manifest.write(args.manifest, logs, before)
    return 0


if __name__ == "__main__":
    sys.exit(main())
