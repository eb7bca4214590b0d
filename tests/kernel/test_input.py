"""Standard input, and files given to `jupyter run`."""

import os
import subprocess
import sys

from kernel_client import HANG, write_kernelspec


def answered(kernel, code, *lines):
    """Run a cell, and type one of the lines at each prompt."""
    request = kernel.client.execute(code, allow_stdin=True)
    for line in lines:
        assert kernel.client.get_stdin_msg(timeout=HANG)["parent_header"]["msg_id"] == request
        kernel.client.input(line)
    run = kernel.finish(request)
    assert run.status == "ok", run.error
    assert not kernel.client.stdin_channel.msg_ready()
    return run.text.strip()


def test_reading_asks_the_front_end(kernel):
    scan = """import ("bufio"; "fmt"; "io"; "os"; "time")
        lines := bufio.NewReader(os.Stdin)
        var a, b, c int
        fmt.Print("Pallets? ")
        fmt.Scan(&a, &b, &c)
        time.Sleep(200 * time.Millisecond) // in which nothing may be asked
        a + b + c"""
    assert answered(kernel, scan, "1 2", "3 left over") == "Pallets? 6"

    rest = "all, _ := io.ReadAll(lines)\nfmt.Printf(`%d %.11q`, len(all), all)"
    assert answered(kernel, rest, "São", "", "x" * 200_000, "\x04") == '200007 "São\\n\\nxxxxxx"'
    # The end of the input lasts for one cell, and with no front end to ask it comes at once.
    assert answered(kernel, rest, "more", "\x04") == '5 "more\\n"'
    assert kernel.run(rest, allow_stdin=False).text == '0 ""'

    request = kernel.client.execute(rest, allow_stdin=True)
    kernel.client.get_stdin_msg(timeout=HANG)
    assert "interrupted" in kernel.interrupt(request).error
    assert answered(kernel, rest, "new", "\x04") == '4 "new\\n"'


def test_jupyter_run(vrsp_bin, tmp_path):
    write_kernelspec(vrsp_bin, tmp_path)
    (tmp_path / "first.go").write_text(
        'package main\nimport "fmt"\nvar n = 6\nfunc main() { fmt.Println("pallets", n*7) }'
    )
    (tmp_path / "second file.go").write_text('fmt.Println("again", n)\npanic("no dock")')
    # The command gives a file ten seconds, which a loaded machine may need to build it.
    command = f"from jupyter_client import runapp; runapp.OUTPUT_TIMEOUT = {HANG}; runapp.main()"
    done = subprocess.run(
        [sys.executable, "-c", command, "--kernel", "vrsp", "first.go", "second file.go"],
        cwd=tmp_path,
        env=os.environ | {"JUPYTER_PATH": str(tmp_path), "JUPYTER_RUNTIME_DIR": str(tmp_path / "runtime")},
        capture_output=True,
        text=True,
        timeout=2 * HANG,
    )
    assert "pallets 42\n" in done.stdout and "again 6\n" in done.stdout, done.stderr
    assert done.returncode != 0 and "panic: no dock" in done.stderr
