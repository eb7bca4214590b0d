"""`python -m crossdock ARGS` becomes `vrsp ARGS`.

A wheel's kernel.json cannot hold the binary's absolute path, but Jupyter resolves
`python` there to its own interpreter, which knows where the wheel was installed.
"""

import os
import sys
from importlib import metadata


def binary() -> str:
    """Return the absolute path of the vrsp binary that was installed with this package."""
    for file in metadata.files("crossdock") or []:
        if file.parts[-2:] == ("bin", "vrsp") and os.path.isfile(file.locate()):
            return os.path.abspath(file.locate())
    sys.exit("crossdock: the vrsp binary is missing: install the package again with pip")


if __name__ == "__main__":
    path = binary()
    os.execv(path, [path, *sys.argv[1:]])
