"""Each way to install, into a new environment, with the source deleted before anything runs."""

import json
import shutil
import subprocess
import sys
import time
import urllib.error
import urllib.request
import zipfile

import pytest
from newcomer import Newcomer

MODULE = "github.com/crossdock/crossdock"
NOTEBOOK = "01-paper-figures.ipynb"


@pytest.fixture
def user(tmp_path, checkout):
    yield Newcomer(tmp_path, checkout)
    shutil.rmtree(tmp_path)  # environments and caches are large


def run_notebook_01(user, folder):
    """Run it in the folder, check that it drew the figures, and return what Jupyter logged."""
    done = user.run(
        user.bin / "python", "-m", "crossdock.notebooks", "--output", "done", NOTEBOOK, cwd=folder
    )
    for kind in ("png", "svg", "pdf"):
        assert len(list((folder / "out").rglob(f"*.{kind}"))) >= 2, f"no figures as {kind}"
    assert "S01-A" in (folder / "done" / NOTEBOOK).read_text(), "the stand-ins were not used"
    return done.stderr


def test_wheel_with_empty_go_caches(user):
    clone = user.clone()
    user.run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", "dist", clone)
    shutil.rmtree(clone)
    [wheel] = (user.folder / "dist").iterdir()
    with zipfile.ZipFile(wheel) as archive:
        assert not [name for name in archive.namelist() if name.endswith("_test.go") or "testdata" in name]
    assert not wheel.name.endswith("-any.whl")

    user.pip_install(wheel)
    user.empty_go_cache("GOCACHE", "GOMODCACHE")
    user.run(user.bin / "vrsp", "init", "--no-warm", "work")
    assert "warming the build cache" in run_notebook_01(user, user.folder / "work")
    assert list((user.folder / "gomodcache").glob("gonum.org/v1/plot@*"))


def test_git_url(user):
    clone = user.clone()
    user.pip_install(f"git+{clone.as_uri()}")
    shutil.rmtree(clone)
    vrsp, work = user.bin / "vrsp", user.folder / "work"

    report = user.run(vrsp, "doctor").stdout
    [highs] = [line for line in report.splitlines() if " HiGHS " in line]
    assert str(user.bin.parent) in highs

    user.run(vrsp, "init", work)
    user.run(vrsp, "generate", "--customers", "4", "small.txt")
    front = json.loads(user.run(vrsp, "frontier", "--engine", "milp", "--json", "small.txt").stdout)
    assert front["status"] == "optimal"
    run_notebook_01(user, work)
    check_jupyterlab(user, work)


def check_jupyterlab(user, folder):
    """Start JupyterLab as the Dockerfile does, but on loopback."""
    command = [user.bin / "jupyter", "lab", "--no-browser", "--ip=127.0.0.1", "--port=0", "--allow-root"]
    # The last two would look for news and extensions on the internet.
    command += ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
    with subprocess.Popen(command, cwd=folder, env=user.env, stdin=subprocess.DEVNULL) as lab:
        try:
            server = wait_for_server(lab, user.folder / f"jupyter/runtime/jpserver-{lab.pid}.json")
            with pytest.raises(urllib.error.HTTPError, match="403"):
                get(server, "api/contents")
            token = f"?token={server['token']}"
            assert NOTEBOOK in [file["name"] for file in get(server, "api/contents" + token)["content"]]
            assert get(server, "api/kernelspecs" + token)["kernelspecs"]["vrsp"]["spec"]["language"] == "go"
        finally:
            lab.terminate()


def wait_for_server(process, record):
    for _ in range(600):
        assert process.poll() is None, "JupyterLab has ended"
        try:
            server = json.loads(record.read_text())
            get(server, "api")
            return server
        except (OSError, ValueError):
            time.sleep(0.5)
    pytest.fail("JupyterLab did not start")


def get(server, path):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(f"http://127.0.0.1:{server['port']}/{path}", timeout=120) as reply:
        return json.load(reply)


PROGRAM = """package main

import (
	"context"
	"fmt"
	"log"

	"github.com/crossdock/crossdock/vrsp"
)

func main() {
	set, err := vrsp.Paper()
	if err != nil {
		log.Fatal(err)
	}
	front, err := vrsp.Frontier(context.Background(), set[0])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(front.Status)
}
"""


def test_go_program_without_cgo(user):
    """Follows docs/install.md."""
    clone, program = user.clone(), user.folder / "program"
    program.mkdir()
    (program / "main.go").write_text(PROGRAM)
    user.empty_go_cache("GOMODCACHE")
    user.env.update(
        CGO_ENABLED="0",
        GOPRIVATE=MODULE,
        GIT_ALLOW_PROTOCOL="file",
        GIT_CONFIG_COUNT="1",
        GIT_CONFIG_KEY_0=f"url.{clone.as_uri()}.insteadOf",
        GIT_CONFIG_VALUE_0=f"https://{MODULE}",
    )
    user.run("go", "mod", "init", "example.invalid/program", cwd=program)
    user.run("go", "get", f"{MODULE}/vrsp@main", cwd=program)
    shutil.rmtree(clone)
    assert user.run("go", "run", ".", cwd=program).stdout == "optimal\n"
