"""Streams, rich displays and tracebacks."""

import base64
import re

from kernel_client import PROJECT

PNG_MAGIC = b"\x89PNG"


def test_output_arrives_while_the_cell_runs(kernel, tmp_path):
    gate = tmp_path / "gate"
    request = kernel.start(f"""
        import ("fmt"; "os"; "time")
        fmt.Print("no newline")
        for _, err := os.Stat(`{gate}`); err != nil; _, err = os.Stat(`{gate}`) {{
            time.Sleep(time.Millisecond)
        }}""")
    gate.touch()
    assert kernel.finish(request).status == "ok"


def test_text_and_displays_keep_their_order(kernel):
    shown = kernel.value('import "fmt"\nfor i := range 200 { fmt.Println(2 * i); Display(2*i + 1) }')
    assert shown.split() == [str(i) for i in range(400)]


def test_nothing_is_lost_cut_or_late(kernel):
    run = kernel.run("""
        import ("fmt"; "os"; "strings")
        for i := range 50000 { fmt.Println(i) }
        fmt.Fprint(os.Stderr, strings.Repeat("€😀", 200000))
        fmt.Print("end\\xff")""")
    assert run.stream("stdout") == "".join(f"{i}\n" for i in range(50000)) + "end\ufffd"
    assert run.stream("stderr") == "€😀" * 200000
    assert len(run.of("stream")) < 5000  # batched, or JupyterLab would drop it


def test_every_rich_form(kernel):
    run = kernel.run("""
        import "image"
        type all struct{ n int }
        func (all) HTML() string { return "<i>h</i>" }
        func (all) SVG() string { return "<svg/>" }
        func (all) PNG() []byte { return []byte{1, 2} }
        func (all) Markdown() string { return "*m*" }
        func (all) Latex() string { return "$l$" }
        func (all) String() string { return "plain" }
        type simple struct{}
        func (simple) SimpleRender() map[string]any {
            return map[string]any{"text/html": []byte("<p>"), "application/json": map[string]int{"a": 1}}
        }
        Display(all{}, simple{})
        image.NewRGBA(image.Rect(0, 0, 3, 2))""")
    everything, simple = (c["data"] for c in run.of("display_data"))
    assert everything == {
        "text/html": "<i>h</i>",
        "image/svg+xml": "<svg/>",
        "image/png": "AQI=",
        "text/markdown": "*m*",
        "text/latex": "$l$",
        "text/plain": "plain",
    }
    assert simple == {"text/html": "<p>", "application/json": {"a": 1}, "text/plain": "{}"}
    (picture,) = (c["data"] for c in run.of("execute_result"))
    assert base64.b64decode(picture["image/png"]).startswith(PNG_MAGIC)
    assert picture["text/plain"] == "<*image.RGBA>"


def test_a_value_that_cannot_be_shown_fails_only_its_cell(kernel):
    run = kernel.run("""
        type odd struct{}
        func (odd) SimpleRender() map[string]any { return map[string]any{"text/html": func() {}} }
        x := 1
        odd{}""")
    assert "cannot display" in run.error
    assert kernel.value("x") == "1"


def test_a_figure(kernel):
    (result,) = kernel.run(f'import "{PROJECT}/figure"\nfigure.CrossDock()').of("execute_result")
    assert {"image/png", "image/svg+xml"} & result["data"].keys()


def test_a_panic_shows_the_frames_of_the_cells_only(kernel):
    first = kernel.run("type dock struct{}\n\nfunc (dock) open(n int) int {\n\treturn 1 / n\n}")
    second = kernel.run(
        'import "slices"\nfunc Try(n int) bool { return dock{}.open(n) > 0 }\nslices.IndexFunc([]int{0}, Try)'
    )
    one, two = (f"In[{run.reply['execution_count']}]" for run in (first, second))
    assert second.reply["traceback"] == [
        "panic: runtime error: integer divide by zero",
        f"{one}:4 in dock.open",
        "    return 1 / n",
        f"{two}:2 in Try",
        "    func Try(n int) bool { return dock{}.open(n) > 0 }",
        f"{two}:3",
        "    slices.IndexFunc([]int{0}, Try)",
    ]


def test_time_and_help(kernel):
    assert re.fullmatch(r"2\nWall time: \S+s \(and \S+s to compile\)", kernel.value("%time 1 + 1"))
    text = kernel.value("%help")
    assert all(word in text for word in ("%cd", "%who", "%reset", "%time", "%require", "Display", "ctx"))


def test_cd_moves_cells_and_shell_lines(kernel, tmp_path):
    folder = (tmp_path / "a b").resolve()
    folder.mkdir()
    home = kernel.value("!pwd")
    assert kernel.value(f"%cd {folder}") == str(folder)
    assert kernel.value('%reset\nimport "os"\n!pwd\nos.Getwd()').splitlines() == [str(folder)] * 2
    assert kernel.value(f'%cd "{home}"') == home
