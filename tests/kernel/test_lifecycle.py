"""Installing, starting and ending a kernel, and fetching modules."""

import json
import os
import shutil
import signal
import stat
import subprocess
import zipfile
from pathlib import Path

import pytest
from kernel_client import HANG, eventually, start_kernel

DOCKS = "example.test/docks"


def go_env(name):
    return subprocess.run(["go", "env", name], capture_output=True, text=True, check=True).stdout.strip()


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True, check=False)
    return state.stdout.strip()[:1] not in ("", "Z")


@pytest.mark.parametrize("ending", ["shutdown", "SIGTERM", "SIGKILL"])
def test_nothing_outlives_the_kernel(vrsp_bin, tmp_path, ending):
    temp = tmp_path / "temp"
    temp.mkdir()
    with start_kernel(vrsp_bin, tmp_path, env={**os.environ, "TMPDIR": str(temp)}) as kernel:
        request = kernel.client.execute("""
            import ("fmt"; "os"; "os/exec")
            child := exec.Command("sleep", "1000")
            child.Start()
            fmt.Println(os.Getpid(), child.Process.Pid)
            for {}""")
        pids = kernel.collect(request, lambda m: m["msg_type"] == "stream")[-1]["content"]["text"].split()
        (scratch,) = temp.iterdir()
        assert stat.S_IMODE(scratch.stat().st_mode) == 0o700
        assert [is_running(pid) for pid in pids] == [True, True]

        process = kernel.manager.provisioner.process
        if ending == "shutdown":
            reply = kernel.client.shutdown(restart=True, reply=True, timeout=HANG)
            assert reply["content"] == {"status": "ok", "restart": True}
        else:
            os.killpg(process.pid, getattr(signal, ending))
        assert process.wait(HANG) == (-signal.SIGKILL if ending == "SIGKILL" else 0)
        assert eventually(lambda: not any(map(is_running, pids)))
        assert eventually(lambda: not any(temp.iterdir()))


def test_no_variable_and_no_network(vrsp_bin, tmp_path):
    env = {"GOPROXY": "off"} | {name: go_env(name) for name in ("GOCACHE", "GOMODCACHE", "GOROOT")}
    with start_kernel(vrsp_bin, tmp_path, env=env) as kernel:
        run = kernel.run("""
            import ("os"; "gonum.org/v1/gonum/stat")
            Display(stat.Mean([]float64{1, 2}, nil))
            os.Getenv("VRSP_PREFIX")""")
        assert run.text.splitlines() == ["1.5", str(vrsp_bin.resolve().parent.parent)], run.error


def test_a_cold_kernel_answers_and_says_that_it_is_warming(vrsp_bin, tmp_path):
    with start_kernel(vrsp_bin, tmp_path, env={**os.environ, "GOCACHE": str(tmp_path / "cache")}) as kernel:
        request = kernel.client.execute("1")
        bar = kernel.collect(request, lambda m: m["msg_type"] in ("display_data", "execute_result"))[-1]
        assert "Warming the build cache" in bar["content"]["data"]["text/plain"]
        assert kernel.interrupt(request).reply["ename"] == "interrupted"


def test_a_kernel_without_its_source_says_so(vrsp_bin, tmp_path, checkout):
    source = tmp_path / "source"
    with start_kernel(vrsp_bin, tmp_path, env={**os.environ, "VRSP_SOURCE": str(source)}) as kernel:
        assert "VRSP_SOURCE" in kernel.run("1").error
        source.symlink_to(checkout)
        assert kernel.value("1") == "1"


def test_install(vrsp_bin, tmp_path):
    subprocess.run([vrsp_bin, "kernel", "--install", "--prefix", tmp_path], check=True, capture_output=True)
    spec = json.loads((tmp_path / "share/jupyter/kernels/vrsp/kernel.json").read_text())
    assert Path(spec["argv"][0]).samefile(vrsp_bin)
    assert spec["argv"][1:] == ["kernel", "{connection_file}"]


@pytest.mark.parametrize("text", [None, "{", "{}"])
def test_a_bad_connection_file(vrsp_bin, tmp_path, text):
    file = tmp_path / "connection.json"
    if text is not None:
        file.write_text(text)
    done = subprocess.run(
        [vrsp_bin, "kernel", "-f", file], capture_output=True, text=True, timeout=HANG, check=False
    )
    assert done.returncode == 2
    assert str(file) in done.stderr


@pytest.fixture
def proxy_env(tmp_path):
    """An environment whose module proxy is a folder with two versions of one module."""
    folder = tmp_path / "proxy" / DOCKS / "@v"
    folder.mkdir(parents=True)
    versions = ["v1.0.0", "v1.1.0"]
    (folder / "list").write_text("\n".join(versions))
    for version in versions:
        go_mod = f"module {DOCKS}\n\ngo 1.21\n"
        (folder / f"{version}.info").write_text(json.dumps({"Version": version}))
        (folder / f"{version}.mod").write_text(go_mod)
        with zipfile.ZipFile(folder / f"{version}.zip", "w") as archive:
            archive.writestr(f"{DOCKS}@{version}/go.mod", go_mod)
            archive.writestr(f"{DOCKS}@{version}/docks.go", f'package docks\n\nvar Version = "{version}"\n')
    downloaded = Path(go_env("GOMODCACHE"), "cache", "download")
    yield os.environ | {
        "GOPROXY": f"{(tmp_path / 'proxy').as_uri()},{downloaded.as_uri()}",
        "GOMODCACHE": str(tmp_path / "modules"),
        "GOFLAGS": "-modcacherw",
        "GOSUMDB": "off",
    }
    shutil.rmtree(tmp_path / "modules")


def test_modules_are_fetched_and_pinned(vrsp_bin, tmp_path, proxy_env):
    with start_kernel(vrsp_bin, tmp_path, env=proxy_env) as kernel:
        assert kernel.value(f'import "{DOCKS}"\nkept := docks.Version\nkept') == "v1.1.0"
        assert f'cannot import "{DOCKS}/absent"' in kernel.run(f'import "{DOCKS}/absent"').error
        assert "v9" in kernel.run(f"%require {DOCKS}@v9").error

        clash = kernel.run(f"%require {DOCKS}@v1.0.0").error
        assert "version clash" in clash
        assert "restart the kernel" in clash
        assert kernel.value("kept + docks.Version") == "v1.1.0v1.1.0"

        pinned = f'%reset\n%require {DOCKS}@v1.0.0\nimport "{DOCKS}"\ndocks.Version'
        assert kernel.value(pinned) == "v1.0.0"
