"""Notebook 01 in JupyterLab: its figures, help, and an interrupt."""

from playwright.sync_api import expect

NOTEBOOK = "01-paper-figures.ipynb"


def type_in(cell, code):
    editor = cell.locator(".cm-content")
    editor.click()
    editor.press("ControlOrMeta+a")
    cell.page.keyboard.insert_text(code)


def test_notebook_01(page, lab, shots):
    lab.copy(NOTEBOOK)
    lab.open(page, NOTEBOOK)
    cell = lab.run_all(page)
    output = cell.locator(".jp-OutputArea")

    figures = page.locator(".jp-OutputArea img")
    assert figures.count() >= 3  # the schematic, and Figures 2 and 3
    for figure in figures.all():
        assert figure.evaluate("img => img.decode().then(() => img.naturalWidth)") > 300
    for theme in ("Dark", "Light"):
        lab.command(page, "apputils:change-theme", theme=f"JupyterLab {theme}")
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
