"""Build hook that puts the vrsp binary and the Go module's source into the wheel."""

import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Where the kernel looks for the source that cells compile against, from the prefix.
SOURCE_FOLDER = "share/crossdock/src"

# The file from which a build without a repository learns its commit.
STAMP = "vrsp/internal/version/commit.txt"

# A template for `go list`: every file that building a package reads, on any platform.
PACKAGE_FILES = "".join(
    "{{range ." + kind + '}}{{$.Dir}}/{{.}}{{"\\n"}}{{end}}'
    for kind in ("GoFiles", "CgoFiles", "CFiles", "HFiles", "SFiles", "IgnoredGoFiles", "EmbedFiles")
)

# Packages that only tests and benchmarks use.
DEVELOPMENT = ("/internal/testkit", "/internal/testkit/cases", "/internal/bench")


def go(root: Path, *args: str) -> str:
    """Run the Go tool on the module alone, whatever workspace surrounds it."""
    if shutil.which("go") is None:
        sys.exit("crossdock: Go is missing: install it from https://go.dev/dl and put it on PATH")
    env = {**os.environ, "GOWORK": "off", "PWD": str(root)}
    done = subprocess.run(["go", *args], cwd=root, env=env, stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"crossdock: `go {args[0]}` failed, for the reason given above")
    return done.stdout


def module_source(root: Path) -> list[Path]:
    """List the module's files, without its tests."""
    template = "{{if and .Module .Module.Main}}" + PACKAGE_FILES + "{{end}}"
    packages = [name for name in go(root, "list", "./vrsp/...").split() if not name.endswith(DEVELOPMENT)]
    listed = go(root, "list", "-deps", "-f", template, *packages)
    files = [Path(line) for line in listed.splitlines() if line and not line.endswith("_test.go")]
    return [root / "go.mod", root / "go.sum", root / "LICENSE", *files]


def checkout_stamp(root: Path) -> str:
    """Ask git for the commit, which Go does not record under -buildvcs=false; empty without a checkout."""
    if not (root / ".git").exists() or shutil.which("git") is None:
        return ""
    head, changes = (
        subprocess.run(["git", *args], cwd=root, capture_output=True, text=True, check=False)
        for args in (("rev-parse", "HEAD"), ("status", "--porcelain"))
    )
    if head.returncode != 0 or changes.returncode != 0:
        return ""
    return head.stdout.strip() + (".modified" if changes.stdout else "")


def commit_of(binary: Path) -> str:
    """Ask a binary for the commit that it was built from; empty if it knows none."""
    printed = subprocess.run([binary, "--version"], stdout=subprocess.PIPE, text=True, check=True).stdout
    return printed.strip().partition("+")[2]


def platform_tag() -> str:
    """Name this machine's platform as a wheel's file name does."""
    return sysconfig.get_platform().replace("-", "_").replace(".", "_")


class GoBuildHook(BuildHookInterface):  # type: ignore[type-arg]
    """Compiles the binary for this machine, so the wheel suits one platform and any Python."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root).resolve()
        self.scratch = tempfile.TemporaryDirectory(prefix="crossdock-wheel-")
        binary = Path(self.scratch.name, "vrsp")
        # Only linker flags: others would keep this build from sharing Go's cache with cells and tests.
        linked = go(root, "list", "./vrsp/internal/version").strip() + ".linked"
        flags = f"-ldflags=-s -w -X {linked}={checkout_stamp(root)}"
        go(root, "build", flags, "-o", str(binary), "./vrsp/cmd/vrsp")

        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{platform_tag()}"
        build_data["shared_scripts"][str(binary)] = "vrsp"
        # Results of notebook cells must name the same build as those of the command line.
        stamp = Path(self.scratch.name, "commit.txt")
        stamp.write_text(commit_of(binary) + "\n")
        for file in module_source(root):
            name = file.relative_to(root).as_posix()
            build_data["shared_data"][str(stamp if name == STAMP else file)] = f"{SOURCE_FOLDER}/{name}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()
