"""How values are shown: plots, the package display, huge ones, and those that carry an error."""

import base64

from kernel_client import PROJECT


def shown(run):
    assert run.status == "ok", run.error
    messages = run.of("display_data") + run.of("execute_result")
    return [m for m in messages if "display_id" not in m.get("transient", {})]


def test_a_gonum_plot_is_drawn(kernel):
    run = kernel.run("""import ("gonum.org/v1/plot"; "gonum.org/v1/plot/vg/vgimg")
        type titled struct{ *plot.Plot }
        p := plot.New()
        p.Title.Text = "Cost"
        Display(*p, titled{p}, vgimg.New(20, 20), (*plot.Plot)(nil))
        p""")
    *pictures, nothing, last = [m["data"] for m in shown(run)]
    assert nothing == {"text/plain": "<nil>"}
    assert len(pictures) == 3 and pictures[0]["image/png"] == pictures[1]["image/png"] == last["image/png"]
    for data in (*pictures, last):
        assert base64.b64decode(data["image/png"]).startswith(b"\x89PNG") and len(data["text/plain"]) < 30


def test_the_display_of_gophernotes(kernel, tmp_path):
    (tmp_path / "dock.json").write_text('{"docks": 2}')
    run = kernel.run(f"""import "strings"
        type Truck struct{{}}
        func (Truck) Render() display.Data {{ return display.Markdown("*truck*") }}
        Display(
            display.Math("x^2"), display.Latex("$y$"), display.JSON(map[string]any{{"k": 1}}),
            display.JPEG([]byte{{1, 2}}), display.File("", "{tmp_path / "dock.json"}"),
            display.Any("", strings.NewReader("<svg/>")), display.Auto(Truck{{}}),
            display.MIME(display.MIMEMap{{"image/png": []byte{{3}}}}, display.MIMEMap{{"width": 9}}),
        )
        display.HTML("<b>hi</b>")""")
    messages = shown(run)
    assert [{k: v for k, v in m["data"].items() if k != "text/plain"} for m in messages] == [
        {"text/latex": "$$x^2$$"},
        {"text/latex": "$y$"},
        {"application/json": {"k": 1}},
        {"image/jpeg": "AQI="},
        {"application/json": {"docks": 2}},
        {"image/svg+xml": "<svg/>"},
        {"text/markdown": "*truck*"},
        {"image/png": "Aw=="},
        {"text/html": "<b>hi</b>"},
    ]
    assert messages[-2]["metadata"] == {"width": 9}
    assert "Markdown" in kernel.client.complete("display.Ma", reply=True)["content"]["matches"]
    assert kernel.value('import "display"\ndisplay.SVG("<svg/>")') == "<svg/>"
    assert kernel.value("display := 3\ndisplay + 1") == "4"


def test_huge_values_are_shortened(kernel):
    run = kernel.run("""import "strings"
        numbers := make([]float64, 2000000)
        numbers[0], numbers[len(numbers)-1] = 7, 9
        byKey := map[int]int{}
        for i := range 100000 { byKey[i] = i }
        Display(byKey, struct{ N []float64 }{numbers}, strings.Repeat("é", 1<<20), make([]int, 5000))
        numbers""")
    by_key, nested, text, modest, numbers = [m["data"]["text/plain"] for m in shown(run)]
    assert (
        numbers.startswith("[7 0 0")
        and " 0 … 0 " in numbers
        and "0 9]\n(shortened from 2000000 elem" in numbers
    )
    assert "99999:99999]\n(shortened from 100000 elements" in by_key
    assert nested.startswith("{[7 0") and "from 2097152 bytes" in text
    assert max(map(len, (by_key, nested, text, numbers))) < 3000
    assert modest == "[" + " ".join("0" * 5000) + "]"


def test_a_value_that_carries_an_error_fails_the_cell(kernel):
    kernel.value(f"""import ("context"; "{PROJECT}/frame")
        df := frame.LoadStructs([]struct{{ Cost float64 }}{{{{1}}}})
        ended, cancel := context.WithCancel(context.Background())
        cancel()
        Display(df, df.Col("cost"), ended)""")
    for code in [
        'df.Select("typo")',
        'df.Col("typo")',
        'func both() (any, error) { return df.Select("typo"), nil }\nboth()',
        'Display(df.Select("typo"))\nDisplay("went on")',
    ]:
        run = kernel.run(code)
        assert run.status == "error" and "typo" in run.error and run.text == "", code
    assert kernel.run(f'import "{PROJECT}/figure"\nfigure.Front()').status == "error"
