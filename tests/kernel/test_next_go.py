"""The kernel on a newer Go than go.mod asks for.

A second toolchain takes minutes to compile everything again, so these run only on request:
VRSP_NEXT_GO=go1.27.3 pytest tests/kernel/test_next_go.py
"""

import os
import subprocess

import pytest
from kernel_client import start_kernel

NEXT = os.environ.get("VRSP_NEXT_GO", "")
ENV = os.environ | {"GOTOOLCHAIN": NEXT}
RANDOM = 'import "math/rand/v2"\nrand.New(rand.NewPCG(1, 2)).Float64() < 1'
GENERIC_METHOD = "type T struct{}\nfunc (T) M[P any](p P) P { return p }\nT{}.M(1)"

pytestmark = pytest.mark.skipif(not NEXT, reason="set VRSP_NEXT_GO to a toolchain, such as go1.27.3")


def doctor_on_go(binary):
    report = subprocess.run([binary, "doctor"], env=ENV, capture_output=True, text=True, check=False).stdout
    return next(line for line in report.splitlines() if line.split()[1] == "Go")


def test_an_older_kernel_works_or_says_to_reinstall(vrsp_bin, tmp_path):
    assert "reinstall" in doctor_on_go(vrsp_bin)
    with start_kernel(vrsp_bin, tmp_path, env=ENV) as kernel:
        assert kernel.value("1 + 1") == "2"
        run = kernel.run(RANDOM)
        assert run.text == "true\n" or "reinstall" in run.error
        assert "reinstall" in kernel.run(GENERIC_METHOD).error


def test_a_reinstalled_kernel_has_the_new_language(checkout, tmp_path):
    binary = tmp_path / "vrsp"
    subprocess.run(["go", "build", "-o", binary, "./vrsp/cmd/vrsp"], cwd=checkout, env=ENV, check=True)
    assert doctor_on_go(binary).startswith("ok")
    with start_kernel(binary, tmp_path, env=ENV) as kernel:
        assert kernel.value(RANDOM) == "true"
        assert kernel.value(GENERIC_METHOD) == "1"
        kernel.value("const k = 2\nt := T{}\nvar boxed any = t")
        kernel.value("func (T) times[P int | float64](p P) P { return k * p }")
        assert kernel.value("const k = 3\nt.times(0.5) + boxed.(T).times(1.0)") == "4.5"
        kernel.value("type inner struct{ n, M int }\ntype outer struct { inner; m int }")
        assert kernel.value("outer{M: 2, m: 3}") == "{{0 2} 3}"
        assert kernel.value("go t.M(1)\nvar f func(int) int = t.M\nf(2)") == "2"
