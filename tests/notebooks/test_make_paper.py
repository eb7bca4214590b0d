"""`make paper`, against a server on loopback that stands for the originals' repository."""

import csv
import functools
import os
import shutil
import subprocess
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

# A guard against hangs, not a target.
TIMEOUT_SECONDS = 1800


@pytest.fixture
def served(tmp_path, testdata):
    return shutil.copytree(testdata / "bernardes/paper", tmp_path / "served", copy_function=shutil.copyfile)


@pytest.fixture
def make_paper(tmp_path, checkout, vrsp_bin, served):
    """Runs the target in tmp_path, with what is installed already and an empty data folder."""
    served.chmod(0o755)
    (tmp_path / "notebooks").symlink_to(checkout / "notebooks")
    env = {name: value for name, value in os.environ.items() if not name.startswith(("VRSP_DATA", "MAKE"))}
    env["XDG_DATA_HOME"] = str(tmp_path / "home")
    handler = functools.partial(SimpleHTTPRequestHandler, directory=served)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        command = ["make", "-f", checkout / "Makefile", "paper"]
        command += ["--old-file=.venv/.built", "--old-file=.venv/.installed"]
        command += [f"BIN={vrsp_bin.parent}", f"FROM=http://127.0.0.1:{server.server_port}"]
        yield lambda *more: subprocess.run(
            [*command, *more], cwd=tmp_path, env=env, capture_output=True, text=True, timeout=TIMEOUT_SECONDS
        )
        server.shutdown()


def test_draws_the_figures_from_the_originals(make_paper, tmp_path):
    done = make_paper()
    assert done.returncode == 0, done.stderr
    for name in ("figure1", "figure2", "figure3"):
        assert (tmp_path / f"out/{name}.png").read_bytes().startswith(b"\x89PNG")
        assert (tmp_path / f"out/{name}.pdf").read_bytes().startswith(b"%PDF")
    assert "R101-B" in (tmp_path / "out/figure2.svg").read_text(encoding="utf-8")
    with open(tmp_path / "out/headline.csv", encoding="utf-8-sig") as file:
        gain, rise, worst = [float(row["ours"]) for row in csv.DictReader(file)][:3]
    assert (gain, rise, worst) == pytest.approx((9.34, 3.55, 12.76), abs=0.005)  # as in the README


def test_a_missing_file_stops_it_before_any_figure(make_paper, served, tmp_path):
    lost = min(served.glob("*.txt"))
    lost.unlink()
    done = make_paper("VRSP_DATA=my data")
    assert done.returncode != 0
    assert lost.name in done.stderr
    assert len(list((tmp_path / "my data").iterdir())) == 35
    assert not (tmp_path / "out").exists()
