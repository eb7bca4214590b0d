"""Measure the kernel's latencies with a warm build cache.

Run `python tests/kernel/benchmark.py` on a quiet machine. It exits with 1 if a target is missed.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from kernel_client import PROJECT, Kernel, start_kernel
from widget_client import FrontEnd

Row = tuple[str, float, str, float | None]  # what, how much, its unit, its target

FIGURE_EVERY = 10
STOPPED = {
    "a bare loop": "for {}",
    "a sleep": "time.Sleep(time.Hour)",
    "a solve": 'vrsp.Frontier(ctx, set[0], vrsp.Engine("search"), vrsp.Iterations(1e15))',
    "a blocked call": "select {}",
}


def timed(action: Callable[..., object], *arguments: object) -> float:
    started = time.perf_counter()
    action(*arguments)
    return time.perf_counter() - started


def resident_mb(pids: list[str]) -> float:
    listed = subprocess.check_output(["ps", "-o", "rss=", "-p", ",".join(pids)], text=True)
    return sum(map(int, listed.split())) * 1024 / 1e6


def start_up(binary: Path, folder: Path) -> list[Row]:
    ready, first = [], []
    for _ in range(5):
        started = time.perf_counter()
        with start_kernel(binary, folder) as kernel:
            ready.append(time.perf_counter() - started)
            kernel.value("1")
            first.append(time.perf_counter() - started)
    return [
        ("launch to ready, median of 5", statistics.median(ready), "s", 2),
        ("launch to the first result, median of 5", statistics.median(first), "s", None),
    ]


def long_notebook(kernel: Kernel, cells: int) -> list[Row]:
    """Each cell uses the value of the one before, and every tenth draws a figure."""
    kernel.value(f"""
        import ("fmt"; "os"; "time"; "{PROJECT}"; "{PROJECT}/figure")
        set, _ := vrsp.Paper()
        front, _ := vrsp.Frontier(ctx, set[0])
        v0 := 0""")
    seconds = []
    for i in range(1, cells + 1):
        last = "figure.Front(front)" if i % FIGURE_EVERY == 0 else f"fmt.Println(v{i})"
        seconds.append(timed(kernel.value, f"v{i} := v{i - 1} + 1\n{last}"))
    assert kernel.value(f"v{cells}") == str(cells)
    figures = seconds[FIGURE_EVERY - 1 :: FIGURE_EVERY]
    plain = [s for i, s in enumerate(seconds, 1) if i % FIGURE_EVERY]
    library = [timed(kernel.value, f"front.Frame().Records()[0][0] + fmt.Sprint({i})") for i in range(9)]
    memory = resident_mb(kernel.value("fmt.Println(os.Getpid(), os.Getppid())").split())
    return [
        ("cell, median", statistics.median(plain), "s", 0.7),
        ("cell that uses vrsp, median", statistics.median(library), "s", 0.7),
        ("cell with a figure, median", statistics.median(figures), "s", 1.2),
        (f"last ten of {cells} cells over the first ten", sum(seconds[-10:]) / sum(seconds[:10]), "x", 1.5),
        ("kernel and worker after them, resident", memory, "MB", 1500),
    ]


def run_again(kernel: Kernel) -> list[Row]:
    pid = kernel.value("os.Getpid()")
    plain = [timed(kernel.value, "len(front.Points)") for _ in range(10)][1:]
    sizes = []
    for _ in range(2):
        for _ in range(40):
            kernel.value("figure.Front(front)")
        sizes.append(resident_mb([pid]))
    return [
        ("cell that is run again, median", statistics.median(plain), "s", 0.05),
        ("growth of the worker in 40 more runs of a figure", sizes[1] - sizes[0], "MB", None),
    ]


def responses(kernel: Kernel) -> list[Row]:
    def complete() -> None:
        kernel.client.complete("front.Po", reply=True)

    rows: list[Row] = [
        ("completion, median", statistics.median(timed(complete) for _ in range(9)), "s", None)
    ]
    for name, code in STOPPED.items():
        request = kernel.start(f"fmt.Println()\n{code}")
        time.sleep(0.5)
        rows.append((f"interrupt of {name}", timed(kernel.interrupt, request), "s", 2))
    return rows


def slider(kernel: Kernel) -> list[Row]:
    """From a move of the price of lateness to the picture of the proven front, on each instance."""
    front_end = FrontEnd(
        kernel,
        kernel.run(f"""
        import ("context"; "{PROJECT}/widget")
        day := widget.IntSlider("day", 0, 0, len(set)-1)
        price := widget.Slider("price", 1, 0, 5, 0.1)
        widget.Interact(func(ctx context.Context) (any, error) {{
            front, err := vrsp.Frontier(ctx, set[day.Value()], vrsp.LatenessCost(price.Value()))
            return figure.Front(front), err
        }}, day, price)"""),
    )

    def move(label: str, value: float) -> None:
        front_end.move(label, value=value)
        assert "Results: proven optimal" in front_end.next_result()

    seconds = []
    for day in range(int(kernel.value("len(set)"))):
        move("day", day)
        seconds += [timed(move, "price", price) for price in (3, 0.5)]
    return [
        ("slider to a proven front, median", statistics.median(seconds), "s", 0.5),
        ("slider to a proven front, slowest", max(seconds), "s", None),
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    default = os.environ.get("VRSP_BIN") or Path(__file__).resolve().parents[2] / ".venv/bin/vrsp"
    parser.add_argument("--binary", type=Path, default=default)
    parser.add_argument("--cells", type=int, default=200)
    options = parser.parse_args()
    binary = options.binary.absolute()
    subprocess.run([binary, "kernel", "--warm"], check=True)
    with tempfile.TemporaryDirectory() as folder:
        rows = start_up(binary, Path(folder))
        with start_kernel(binary, Path(folder)) as kernel:
            rows += long_notebook(kernel, options.cells) + run_again(kernel) + responses(kernel)
            rows += slider(kernel)

    print("| measure | result | target |\n|---|---|---|")
    missed = [row for row in rows if row[3] is not None and row[1] > row[3]]
    for row in rows:
        what, value, unit, target = row
        goal = "" if target is None else f"{target} {unit}" + (" (missed)" if row in missed else "")
        print(f"| {what} | {value:.{0 if unit == 'MB' else 2}f} {unit} | {goal} |")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
