"""One Chromium and one JupyterLab for all the browser tests. Screenshots go to out/screenshots."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager

import nbformat
import pytest
from nbformat.sign import NotebookNotary
from playwright.sync_api import expect, sync_playwright

HANG = 600  # seconds; a guard against hangs
QUIET_BROWSER = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
SETTINGS = {
    # Render every cell, not only those in view.
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


class Jupyter:
    """A folder of notebooks, and the servers that show it."""

    def __init__(self, checkout, vrsp_bin, home):
        self.checkout, self.home, self.folder = checkout, home, home / "notebooks"
        self.folder.mkdir()
        subprocess.run([vrsp_bin, "kernel", "--install", "--prefix", home], check=True, capture_output=True)
        for name, values in SETTINGS.items():
            file = home / "settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(json.dumps(values))
        self.token = secrets.token_hex()

    @contextmanager
    def serve(self, *command):
        """Run a Python module that is a Jupyter server."""
        env = os.environ | {
            "JUPYTER_TOKEN": self.token,
            "JUPYTER_PATH": str(self.home / "share" / "jupyter"),
            "JUPYTER_CONFIG_DIR": str(self.home / "config"),
            "JUPYTER_DATA_DIR": str(self.home / "data"),
            "JUPYTER_RUNTIME_DIR": str(self.home / "runtime"),
            "JUPYTERLAB_SETTINGS_DIR": str(self.home / "settings"),
        }
        server = subprocess.Popen([sys.executable, "-m", *command], cwd=self.folder, env=env)
        try:
            info = self.home / "runtime" / f"jpserver-{server.pid}.json"
            deadline = time.monotonic() + HANG
            while not (info.exists() and info.stat().st_size):
                assert server.poll() is None and time.monotonic() < deadline, f"{command[0]} did not start"
                time.sleep(0.2)
            self.url = f"http://127.0.0.1:{json.loads(info.read_text())['port']}"
            yield
        finally:
            server.terminate()
            server.wait(HANG)

    def copy(self, name, *more_cells, outputs=False):
        """Copy a notebook, by default without its outputs, so that whatever is seen has just been drawn."""
        content = json.loads((self.checkout / "notebooks" / name).read_text(encoding="utf-8"))
        for cell in content["cells"]:
            if cell["cell_type"] == "code" and not outputs:
                cell.update(outputs=[], execution_count=None)
        for number, code in enumerate([*more_cells, '"the end"']):
            cell = {"cell_type": "code", "id": f"more-{number}", "metadata": {}, "source": code}
            content["cells"].append(cell | {"outputs": [], "execution_count": None})
        (self.folder / name).write_text(json.dumps(content), encoding="utf-8")

    def trust(self, name):
        """Do what `jupyter trust` does."""
        (self.home / "data").mkdir(exist_ok=True)
        NotebookNotary(data_dir=str(self.home / "data")).sign(nbformat.read(self.folder / name, as_version=4))

    def open(self, page, name):
        page.goto(f"{self.url}/lab/workspaces/{secrets.token_hex(4)}/tree/{name}?token={self.token}")
        status = page.locator(".jp-StatusBar-Widget, #jp-main-statusbar").first
        expect(status).to_contain_text("Go (vrsp) | Idle")
        self.command(page, "application:toggle-left-area")

    def run_all(self, page):
        """Run the open copy, and return the spare cell at its end."""
        self.command(page, "notebook:run-all-cells")
        cell = page.locator(".jp-CodeCell").nth(page.locator(".jp-CodeCell").count() - 1)
        errors = page.locator('[data-mime-type="application/vnd.jupyter.stderr"], [data-mime-type$=".error"]')
        expect(cell.locator(".jp-OutputArea").get_by_text("the end").or_(errors).first).to_be_attached()
        assert errors.all_inner_texts() == []
        return cell

    @staticmethod
    def command(page, name, **arguments):
        """Do what a menu item does, without waiting for it."""
        page.evaluate(
            "([name, args]) => { window.jupyterapp.commands.execute(name, args) }", [name, arguments]
        )


@pytest.fixture(scope="session")
def lab(checkout, vrsp_bin, tmp_path_factory):
    jupyter = Jupyter(checkout, vrsp_bin, tmp_path_factory.mktemp("jupyter"))
    options = ["--no-browser", "--ip=127.0.0.1", "--port=0", "--expose-app-in-browser"]
    options += ["--LabApp.extension_manager=readonly"]  # the default one asks PyPI
    options += ["--allow-root"] if os.geteuid() == 0 else []
    with jupyter.serve("jupyterlab", *options):
        yield jupyter


@pytest.fixture(scope="session")
def browser(missing):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        missing("chromium is not on PATH")
    expect.set_options(timeout=HANG * 1000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET_BROWSER)
        yield browser
        browser.close()


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport={"width": 1200, "height": 1400})
    page.set_default_timeout(HANG * 1000)
    yield page
    page.close()


@pytest.fixture
def shots(checkout):
    return checkout / "out" / "screenshots"
