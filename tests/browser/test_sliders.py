"""Both kinds of slider: notebook 08 in JupyterLab and Voilà, and the explorer as a saved page."""

import json
from pathlib import Path
from statistics import mean

import pytest
import vl_convert
from playwright.sync_api import expect

NOTEBOOK = "08-explore.ipynb"
HARD_FRONTS = Path(__file__).with_name("hard_fronts.txt").read_text(encoding="utf-8")
MARKUP = """</script><img src=x onerror="window.injected=1">'"+a"""
FRAGILE = """n := widget.IntSlider("Trucks", 1, 0, 2)
widget.Interact(func(ctx context.Context) (any, error) {
	if n.Value() == 2 {
		<-ctx.Done()
	}
	return []string{"one truck"}[1-n.Value()], nil
}, n)"""

# Sets an explorer's controls, and returns its table's columns from left to right. A column
# maps each row's label to what is drawn level with it.
SET_CONTROLS = """async (chart, values) => {
    for (const [name, value] of Object.entries(values)) {
        const control = chart.querySelector(`[name=${name}]`)
        control.value = value
        for (const kind of ["input", "change"]) control.dispatchEvent(new Event(kind, {bubbles: true}))
    }
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)))
    const box = element => element.getBoundingClientRect()
    const levelWith = (label, column) => [...column.children].find(l => Math.abs(box(l).y - box(label).y) < 5)
    const labels = [...chart.querySelectorAll(".rows_marks tspan")]
    return [...chart.querySelectorAll(".choices_marks text, .means_marks text")]
        .sort((a, b) => box(a).right - box(b).right)
        .map(column => Object.fromEntries(labels.map(l => [l.textContent, levelWith(l, column).textContent])))
}"""


def check_column(column, choices):
    """Compare a column with the one choice, or the mean of the choices, that it is for."""
    for row, key in [("Vehicles",) * 2, ("Occupancy",) * 2, ("Cost",) * 2, ("Rise in cost", "Rise")]:
        shown = float(column[row].replace(",", "").rstrip("%"))
        assert shown == pytest.approx(
            mean(c[key] for c in choices), abs=0.051 if row == "Occupancy" else 0.0051
        )
    proven = sum(c["Proven"] for c in choices)
    assert column["Choice"] == (
        f"{proven} proven" if len(choices) > 1 else "proven" if proven else "not proven"
    )


def check_choices(chart, settings):
    for setting in settings:
        chart.evaluate(SET_CONTROLS, {name.lower(): setting[name] for name in ("Alpha", "Eta", "Epsilon")})
        fronts = setting["Choices"]
        for instance, own in enumerate(fronts):
            columns = chart.evaluate(SET_CONTROLS, {"instance": instance} if len(fronts) > 1 else {})
            wanted = [[choice] for choice in own if choice]
            if len(fronts) > 1:
                wanted += [[front[method] for front in fronts if front[method]] for method in (0, 1)]
            for column, choices in zip(columns, wanted, strict=True):
                check_column(column, choices)


def check_plans(chart):
    """Click and hover on the hard fronts."""
    in_view, tooltip = chart.locator(".in_view_marks"), chart.page.locator("#vg-tooltip-element")
    chart.evaluate(SET_CONTROLS, {"instance": 8})
    expect(chart.locator(".notice_marks")).to_contain_text("No plan exists")
    expect(chart.locator(".stores_marks path")).to_have_count(0)
    chart.evaluate(SET_CONTROLS, {"instance": 7})
    expect(in_view).to_contain_text("not proven (bound")
    assert chart.locator(".gaps_marks line").count() > 0

    (weighted, budgeted, *_) = chart.evaluate(SET_CONTROLS, {"instance": 0, "alpha": 1, "epsilon": 0})
    smallest, cheapest = int(weighted["Vehicles"]), int(budgeted["Vehicles"])
    assert budgeted["Change in CO₂"] == "+0.00%" != weighted["Change in CO₂"] and " kg" in weighted["CO₂"]
    vehicles = chart.locator(".driving_marks path")
    expect(vehicles).to_have_count(smallest)
    chart.locator(".points_marks path").last.click()
    expect(in_view).to_contain_text(f"{cheapest} vehicles, cost {budgeted['Cost']}, optimal, as clicked")
    expect(vehicles).to_have_count(cheapest)
    expect(chart.locator(".loading_marks path")).to_have_count(cheapest)
    expect(chart.locator(".legs_marks line")).to_have_count(15 + cheapest)
    chart.evaluate(SET_CONTROLS, {"alpha": 0.99, "eta": 0.5})
    expect(vehicles).to_have_count(smallest)
    chart.evaluate(SET_CONTROLS, {"method": "budgeted"})
    expect(vehicles).to_have_count(cheapest)

    chart.locator(".stores_marks path").last.hover(force=True)
    expect(tooltip).to_contain_text(MARKUP)
    expect(chart.locator('.loading_marks path[opacity="1"]')).to_have_count(1)
    expect(chart.locator('.driving_marks path[opacity="1"]')).to_have_count(1)
    assert chart.locator("[name=instance] option").first.text_content().startswith(MARKUP)
    assert chart.page.evaluate("window.injected") is None
    assert chart.get_by_text("View Source").count() == 0


def check_solving_again(page):
    panel = page.locator(".widget-vbox", has_text="Price of lateness")
    picture = panel.locator("img")
    seen = [picture.get_attribute("src")]

    def expect_new_picture():
        expect(picture).not_to_have_attribute("src", seen[-1])
        expect(panel.get_by_text("Working")).to_have_count(0)
        seen.append(picture.get_attribute("src"))

    panel.locator(".noUi-handle").press("ArrowRight")
    expect(panel.locator(".widget-readout")).to_have_text("1.1")
    expect_new_picture()
    panel.locator("select").select_option(index=1)
    expect_new_picture()
    panel.locator("input[type=checkbox]").check()
    expect_new_picture()
    assert len(set(seen)) == 4

    fragile = page.locator(".widget-vbox", has_text="Trucks")
    handle = fragile.locator(".noUi-handle")
    handle.press("ArrowLeft")
    expect(fragile).to_contain_text("panic: runtime error: index out of range")
    handle.press("ArrowRight")
    expect(fragile).to_contain_text("one truck")
    handle.press("ArrowRight")  # a call that ends only when it is cancelled
    expect(fragile).to_contain_text("Working")
    handle.press("ArrowLeft")
    expect(fragile).not_to_contain_text("Working")
    expect(fragile).to_contain_text("one truck")
    return panel


def test_in_jupyterlab_and_as_a_page(page, lab, shots):
    lab.copy(NOTEBOOK, FRAGILE, HARD_FRONTS, outputs=True)
    lab.trust(NOTEBOOK)
    lab.open(page, NOTEBOOK)
    charts = page.locator(".vega-embed:has(.choices_marks):has([name=alpha])")
    # As saved, with no cell run: the explorer is alive, and the widgets' place has a picture.
    cheapest, fullest = (charts.first.evaluate(SET_CONTROLS, {"alpha": alpha})[2] for alpha in (0, 1))
    assert float(fullest["Vehicles"]) < float(cheapest["Vehicles"])
    expect(page.locator(".jp-OutputArea img")).to_have_count(1)

    lab.run_all(page)
    choices = json.loads((lab.folder / "choices.json").read_text())
    expect(charts).to_have_count(3)
    charts.first.scroll_into_view_if_needed()
    page.screenshot(path=shots / "explorer.png")
    check_choices(charts.nth(1), choices["set"])
    check_choices(charts.nth(2), choices["one"])
    check_plans(charts.nth(1))
    check_solving_again(page).scroll_into_view_if_needed()
    page.screenshot(path=shots / "widgets.png")

    # The page asks for Vega at a CDN; here it gets a copy from Vega's own Python package.
    saved = (lab.folder / "out" / "hard.html").as_uri()
    page.route(lambda url: url.startswith("https://"), lambda route: route.abort())
    page.goto(saved)
    expect(page.get_by_alt_text("Cost against fleet size")).to_be_visible()
    bundle = vl_convert.javascript_bundle(vl_version="5.21")
    page.route(
        "https://cdn.jsdelivr.net/npm/vega-embed@6",
        lambda route: route.fulfill(body=bundle.encode(), content_type="text/javascript; charset=utf-8"),
    )
    page.goto(saved)
    expect(page.locator("#picture")).to_have_count(0)
    check_choices(page.locator("#explorer"), choices["set"][2:3])
    check_plans(page.locator("#explorer"))
    page.screenshot(path=shots / "explorer-page.png")


def test_in_voila(page, lab, shots):
    lab.copy(NOTEBOOK, FRAGILE)
    page.goto(f"{lab.url}/voila/render/{NOTEBOOK}?token={lab.token}")
    check_solving_again(page)
    expect(page.locator(".choices_marks text")).to_have_count(2)
    page.screenshot(path=shots / "voila.png", full_page=True)
