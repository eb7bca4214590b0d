"""One kernel for the tests that need no kernel of their own."""

from collections.abc import Iterator
from pathlib import Path

import pytest
from kernel_client import Kernel, start_kernel


@pytest.fixture(scope="session")
def shared_kernel(vrsp_bin: Path, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Kernel]:
    with start_kernel(vrsp_bin, tmp_path_factory.mktemp("kernel")) as kernel:
        yield kernel


@pytest.fixture
def kernel(shared_kernel: Kernel) -> Kernel:
    """The shared kernel, with nothing declared."""
    shared_kernel.value("%reset")
    return shared_kernel
