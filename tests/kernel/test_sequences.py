"""The tables of cell sequences, through a real client."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
from kernel_client import HANG, Kernel

HERE = Path(__file__).parent
TOP_LEVEL = ("import", "const", "type", "var", "func")
# A line that starts at the margin and does not continue a statement.
PIECE = re.compile(r"^(?=[^\s})])", re.MULTILINE)


def read_table(name: str) -> dict[str, list[str]]:
    sequences = {}
    for entry in (HERE / name).read_text(encoding="utf-8").split("\n=== ")[1:]:
        title, _, cells = entry.partition("\n")
        sequences[title] = cells.split("\n---\n")
    return sequences


PROGRAMS = read_table("programs.txt")
SESSIONS = read_table("sessions.txt") | read_table("changes.txt") | read_table("old_code.txt")


def as_program(cells: list[str]) -> str:
    pieces = PIECE.split("\n".join(cells) + "\n")
    imports = [p for p in pieces if p.startswith("import ")]
    top = [p for p in pieces if p.split(" ")[0] in TOP_LEVEL[1:]]
    main = [p for p in pieces if p.split(" ")[0] not in TOP_LEVEL]
    head = ['package main\nimport "fmt"\n', *imports, *top]
    return "".join([*head, "func main() {\n", *main, "}\n"])


def go_run(program: str, folder: Path, checkout: Path) -> str:
    for name in ("go.mod", "go.sum"):
        shutil.copy(checkout / name, folder)
    (folder / "main.go").write_text(program, encoding="utf-8")
    done = subprocess.run(
        ["go", "run", "."], cwd=folder, capture_output=True, text=True, timeout=HANG, check=False
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_tables_are_read_whole() -> None:
    assert len(PROGRAMS) + len(SESSIONS) >= 60


@pytest.mark.parametrize("name", PROGRAMS)
def test_cells_print_what_go_prints(name: str, kernel: Kernel, tmp_path: Path, checkout: Path) -> None:
    first, *rest = PROGRAMS[name]
    printed = ""
    for cell in ['import "fmt"\n' + first, *rest]:
        run = kernel.run(cell)
        assert run.status == "ok", run.error
        printed += run.stream("stdout")
    assert printed
    assert printed == go_run(as_program(PROGRAMS[name]), tmp_path, checkout)


@pytest.mark.parametrize("name", SESSIONS)
def test_session(name: str, kernel: Kernel) -> None:
    kernel.value('import "fmt"')
    for cell in SESSIONS[name]:
        lines = cell.split("\n")
        run = kernel.run("\n".join(s for s in lines if not s.startswith((">>> ", "!!! ", "??? "))))
        errors = [s[4:] for s in lines if s.startswith("!!! ")]
        assert run.status == ("error" if errors else "ok"), f"{cell}\n{run.error}"
        for error in errors:
            assert error in re.sub(r"In\[\d+\]", "In[_]", run.error)
        assert run.text.splitlines() == [s[4:] for s in lines if s.startswith(">>> ")], cell
        printed = re.sub(r"In\[\d+\]", "In[_]", run.stream("stderr"))
        warnings = [s for s in printed.splitlines() if s.startswith("warning: ")]
        expected = [s[4:] for s in lines if s.startswith("??? ")]
        assert len(warnings) == len(expected), f"{cell}\n{printed}"
        for part, warning in zip(expected, warnings, strict=True):
            assert part in warning
