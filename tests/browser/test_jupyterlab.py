"""Notebook 01 in JupyterLab, in the Chromium on PATH. Screenshots go to out/screenshots."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time

import pytest
from playwright.sync_api import expect, sync_playwright

NOTEBOOK = "01-paper-figures.ipynb"
HANG = 600  # seconds; a guard against hangs
QUIET_BROWSER = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
SETTINGS = {
    # Render every cell, not only those in view.
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


@pytest.fixture
def notebook(checkout, tmp_path):
    """A copy of the notebook without its outputs, so that any figure is one that has just been drawn."""
    content = json.loads((checkout / "notebooks" / NOTEBOOK).read_text(encoding="utf-8"))
    content["cells"].append({"cell_type": "code", "id": "scratch", "metadata": {}, "source": '"the end"'})
    for cell in content["cells"]:
        if cell["cell_type"] == "code":
            cell.update(outputs=[], execution_count=None)
    path = tmp_path / "work" / "notebooks" / NOTEBOOK
    path.parent.mkdir(parents=True)
    path.write_text(json.dumps(content), encoding="utf-8")
    return path


@pytest.fixture
def lab_url(vrsp_bin, notebook, tmp_path):
    subprocess.run([vrsp_bin, "kernel", "--install", "--prefix", tmp_path], check=True, capture_output=True)
    for name, values in SETTINGS.items():
        file = tmp_path / "settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))
    token = secrets.token_hex()
    env = os.environ | {
        "JUPYTER_TOKEN": token,
        "JUPYTER_PATH": str(tmp_path / "share" / "jupyter"),
        "JUPYTER_CONFIG_DIR": str(tmp_path / "config"),
        "JUPYTER_DATA_DIR": str(tmp_path / "data"),
        "JUPYTER_RUNTIME_DIR": str(tmp_path / "runtime"),
        "JUPYTERLAB_SETTINGS_DIR": str(tmp_path / "settings"),
    }
    options = ["--no-browser", "--ip=127.0.0.1", "--port=0", "--expose-app-in-browser"]
    options += ["--LabApp.extension_manager=readonly"]  # the default one asks PyPI
    options += ["--allow-root"] if os.geteuid() == 0 else []
    server = subprocess.Popen([sys.executable, "-m", "jupyterlab", *options], cwd=notebook.parent, env=env)
    try:
        info = tmp_path / "runtime" / f"jpserver-{server.pid}.json"
        deadline = time.monotonic() + HANG
        while not (info.exists() and info.stat().st_size):
            assert server.poll() is None and time.monotonic() < deadline, "JupyterLab did not start"
            time.sleep(0.2)
        yield f"http://127.0.0.1:{json.loads(info.read_text())['port']}/lab/tree/{NOTEBOOK}?token={token}"
    finally:
        server.terminate()
        server.wait(HANG)


@pytest.fixture
def page(missing):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        missing("chromium is not on PATH")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET_BROWSER)
        page = browser.new_page(viewport={"width": 1200, "height": 1400})
        page.set_default_timeout(HANG * 1000)
        expect.set_options(timeout=HANG * 1000)
        yield page
        browser.close()


def command(page, name, **arguments):
    """Do what a menu item does, without waiting for it."""
    page.evaluate("([name, args]) => { window.jupyterapp.commands.execute(name, args) }", [name, arguments])


def type_in(cell, code):
    editor = cell.locator(".cm-content")
    editor.click()
    editor.press("ControlOrMeta+a")
    cell.page.keyboard.insert_text(code)


def test_notebook_01(page, lab_url, checkout):
    shots = checkout / "out" / "screenshots"
    page.goto(lab_url)
    expect(page.locator(".jp-StatusBar-Widget, #jp-main-statusbar").first).to_contain_text("Go (vrsp) | Idle")
    command(page, "application:toggle-left-area")
    command(page, "notebook:run-all-cells")
    cell = page.locator(".jp-CodeCell").nth(page.locator(".jp-CodeCell").count() - 1)
    output = cell.locator(".jp-OutputArea")
    errors = page.locator('[data-mime-type="application/vnd.jupyter.stderr"], [data-mime-type$=".error"]')
    expect(output.get_by_text("the end").or_(errors).first).to_be_attached()
    assert errors.all_inner_texts() == []

    figures = page.locator(".jp-OutputArea img")
    assert figures.count() >= 3  # the schematic, and Figures 2 and 3
    for figure in figures.all():
        assert figure.evaluate("img => img.decode().then(() => img.naturalWidth)") > 300
    for theme in ("Dark", "Light"):
        command(page, "apputils:change-theme", theme=f"JupyterLab {theme}")
        expect(page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)
        for number, figure in enumerate(figures.all(), 1):
            figure.evaluate("img => img.scrollIntoView({block: 'center'})")
            page.screenshot(path=shots / f"{theme.lower()}-figure-{number}.png")

    type_in(cell, "vrsp.Fro")
    page.keyboard.press("Tab")
    page.locator(".jp-Completer-item", has_text="FrontierSeq").wait_for()
    page.screenshot(path=shots / "completion.png")
    page.locator(".jp-Completer-item", has_text="FrontierSeq").click()
    expect(cell.locator(".cm-content")).to_contain_text("vrsp.FrontierSeq")
    page.keyboard.press("Shift+Tab")
    expect(page.locator(".jp-Tooltip")).to_contain_text("func vrsp.FrontierSeq(ctx context.Context")
    page.screenshot(path=shots / "help.png")

    type_in(cell, 'kept := 6 * 7\nDisplay("looping")\nfor {}')
    page.keyboard.press("Control+Enter")
    expect(output).to_contain_text("looping")
    page.locator('[data-command="notebook:interrupt-kernel"]').click()
    expect(output).to_contain_text("interrupted")
    page.screenshot(path=shots / "interrupt.png")
    type_in(cell, "kept + 1")
    page.keyboard.press("Control+Enter")
    expect(output).to_contain_text("43")
