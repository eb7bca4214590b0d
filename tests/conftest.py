"""Where the tests find the checkout, the installed binary and the public data."""

import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def missing():
    """A function that skips a test for lack of an outside part, or fails it under CI=true."""
    return pytest.fail if os.environ.get("CI") == "true" else pytest.skip


@pytest.fixture(scope="session")
def checkout():
    return Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def vrsp_bin(checkout, missing):
    binary = Path(os.environ.get("VRSP_BIN") or checkout / ".venv/bin/vrsp").absolute()
    if not binary.is_file():
        missing(f"{binary} is absent: run `make install`, or set VRSP_BIN")
    return binary


@pytest.fixture(scope="session")
def testdata(missing):
    if not os.environ.get("VRSP_TESTDATA"):
        missing("this test needs the public test data: set VRSP_TESTDATA to its folder")
    folder = Path(os.environ["VRSP_TESTDATA"]).absolute()
    if not folder.is_dir():
        pytest.fail(f"VRSP_TESTDATA is {folder}, which is not a folder")
    return folder
