"""A real Jupyter client on a kernel of its own, for the tests and the benchmark."""

from __future__ import annotations

import json
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

Message = dict[str, Any]

PROJECT = "github.com/crossdock/crossdock/vrsp"
HANG = 300.0  # seconds; a guard against hangs, long enough for a cold build cache


@dataclass
class Run:
    """All that one request caused."""

    reply: Message
    messages: list[Message] = field(default_factory=list)  # from IOPub, in order

    def of(self, kind: str) -> list[Message]:
        return [m["content"] for m in self.messages if m["msg_type"] == kind]

    def stream(self, name: str) -> str:
        return "".join(c["text"] for c in self.of("stream") if c["name"] == name)

    @property
    def status(self) -> str:
        return str(self.reply["status"])

    @property
    def error(self) -> str:
        return "\n".join(self.reply.get("traceback", []))

    @property
    def text(self) -> str:
        """Standard output, and displays and results as plain text, but no progress bar."""
        text = ""
        for message in self.messages:
            kind, content = message["msg_type"], message["content"]
            is_bar = "display_id" in content.get("transient", {})
            if kind == "stream" and content["name"] == "stdout":
                text += content["text"]
            elif kind in ("display_data", "execute_result") and not is_bar:
                text += content["data"]["text/plain"] + "\n"
        return text


class Kernel:
    """A running kernel and a client that is connected to it."""

    def __init__(self, manager: KernelManager) -> None:
        self.manager = manager
        self.client = manager.blocking_client()
        self.client.start_channels()
        self.client.wait_for_ready(timeout=HANG)

    def run(self, code: str, **options: Any) -> Run:
        return self.finish(self.client.execute(code, **options))

    def value(self, code: str) -> str:
        """Run a cell that must succeed, and return what it shows."""
        run = self.run(code)
        assert run.status == "ok", run.error
        return run.text.strip()

    def start(self, code: str) -> str:
        """Send a cell that prints, and return its request's id once it has printed."""
        request: str = self.client.execute(code)
        seen = self.collect(request, lambda m: m["msg_type"] in ("stream", "error"))
        assert seen[-1]["msg_type"] == "stream", seen[-1]["content"]
        return request

    def collect(self, request: str, until: Callable[[Message], bool]) -> list[Message]:
        messages: list[Message] = []
        while not messages or not until(messages[-1]):
            message = self.client.get_iopub_msg(timeout=HANG)
            if message["parent_header"].get("msg_id") == request:
                messages.append(message)
        return messages

    def finish(self, request: str) -> Run:
        messages = self.collect(request, lambda m: m["content"].get("execution_state") == "idle")
        while True:
            reply = self.client.get_shell_msg(timeout=HANG)
            if reply["parent_header"]["msg_id"] == request:
                return Run(reply["content"], messages)

    def interrupt(self, request: str) -> Run:
        self.manager.interrupt_kernel()
        return self.finish(request)


def write_kernelspec(binary: Path, folder: Path, interrupt_mode: str = "message") -> None:
    """Make `folder` a Jupyter data folder that has the kernel vrsp."""
    spec = {
        "argv": [str(binary), "kernel", "{connection_file}"],
        "display_name": "Go (vrsp)",
        "language": "go",
        "interrupt_mode": interrupt_mode,
    }
    path = folder / "kernels" / "vrsp" / "kernel.json"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(spec))


@contextmanager
def start_kernel(
    binary: Path,
    folder: Path,
    *,
    env: Mapping[str, str] | None = None,
    interrupt_mode: str = "message",
    transport: str = "tcp",
) -> Iterator[Kernel]:
    """Run a kernel that works in `folder`. `env` replaces the whole environment."""
    write_kernelspec(binary, folder, interrupt_mode)
    manager = KernelManager(
        kernel_name="vrsp",
        kernel_spec_manager=KernelSpecManager(kernel_dirs=[str(folder / "kernels")]),
        connection_file=str(folder / "connection.json"),
        transport=transport,
    )
    manager.start_kernel(cwd=str(folder), **({} if env is None else {"env": dict(env)}))
    kernel = None
    try:
        kernel = Kernel(manager)
        yield kernel
    finally:
        if kernel is not None:
            kernel.client.stop_channels()
        if manager.has_kernel:
            manager.shutdown_kernel()


def eventually(condition: Callable[[], bool]) -> bool:
    deadline = time.monotonic() + 30
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.05)
    return condition()
