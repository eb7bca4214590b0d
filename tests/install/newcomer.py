"""A user who has Go, Python and a C compiler, but no checkout and none of our variables."""

import os
import shutil
import subprocess
import sys

# A guard against hangs, not a target.
TIMEOUT_SECONDS = 1800


class Newcomer:
    def __init__(self, folder, checkout):
        self.folder = folder
        self.checkout = checkout
        self.bin = folder / "new env" / "bin"  # with a space, as home folders often have
        ours = ("VRSP_", "JUPYTER", "VIRTUAL_ENV", "PYTHON", "GIT_", "MAKE")
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.env.update(
            PATH=os.pathsep.join(p for p in os.get_exec_path() if not p.startswith(str(checkout))),
            XDG_DATA_HOME=str(folder / "data"),
            JUPYTER_CONFIG_DIR=str(folder / "jupyter"),
            JUPYTER_DATA_DIR=str(folder / "jupyter"),
        )

    def run(self, *command, cwd=None, code=0):
        done = subprocess.run(
            command,
            cwd=cwd or self.folder,
            env=self.env,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=TIMEOUT_SECONDS,
        )
        assert done.returncode == code, f"{command}\n{done.stdout}\n{done.stderr}"
        return done

    def clone(self):
        """Make a git repository of the checkout as it is now, uncommitted changes included."""
        clone = self.folder / "clone"
        listed = self.run("git", "ls-files", "-z", "-co", "--exclude-standard", cwd=self.checkout).stdout
        for name in listed.split("\0"):
            if (self.checkout / name).is_file():
                (clone / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(self.checkout / name, clone / name)
        author = ("-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=no")
        self.run("git", "init", "--initial-branch=main", cwd=clone)
        self.run("git", "add", ".", cwd=clone)
        self.run("git", *author, "commit", "--no-verify", "--message=Snapshot", cwd=clone)
        return clone

    def pip_install(self, what):
        self.run(sys.executable, "-m", "venv", self.bin.parent)
        self.run(self.bin / "python", "-m", "pip", "install", "--no-compile", what)

    def empty_go_cache(self, *variables):
        """Point Go's caches at new folders, which can be deleted afterwards."""
        flags = self.run("go", "env", "GOFLAGS").stdout.strip()
        self.env["GOFLAGS"] = f"{flags} -modcacherw".strip()
        for variable in variables:
            self.env[variable] = str(self.folder / variable.lower())
