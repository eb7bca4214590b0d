"""A cell that is run again unchanged is not built again."""

import re
from pathlib import Path

from kernel_client import PROJECT


def loaded_cells(pid):
    """Count the plugins in a process."""
    return len(set(re.findall(r"cell\d+_loader\.so", Path(f"/proc/{pid}/maps").read_text())))


def worker_of(kernel):
    return kernel.value('import "os"\nos.Getpid()')


def test_a_notebook_runs_again_without_a_build(kernel):
    cells = [
        'import "container/list"\nconst unit = 2\nruns := 0\nlist := list.New()',
        "type job struct{ n int }\nfunc (j job) size() int { return unit * j.n }\nfirst := job{3}",
        "func add[T any](v T) { list.PushBack(v); runs++ }\nfunc size() int { return first.size() }",
        "add(first)\n!true\nsize() + runs + list.Len()",
    ]
    pid = worker_of(kernel)
    for _ in range(3):
        assert [kernel.value(cell) for cell in cells][-1] == "8"
        assert loaded_cells(pid) == 1 + len(cells)
    assert kernel.value(cells[-1]) == "10"


def test_a_cell_that_runs_again_sees_what_has_changed(kernel):
    one, two = "func f() int { return k }", "func f() int { return 2 * k }"
    for cell, shown in [
        ("const k = 1", ""),
        (one, ""),
        ("f() + k", "2"),
        ("const k = 5", ""),  # which compiles f again
        (two, ""),
        ("const k = 5", ""),  # and must not bring that f back
        ("f() + k", "15"),
        ("const k = 1", ""),
        (one, ""),
        ("f() + k", "2"),
    ]:
        assert kernel.value(cell) == shown, cell


def test_a_failure_cites_the_latest_run(kernel):
    for _ in range(2):
        run = kernel.run('panic("again")')
        assert f"In[{run.reply['execution_count']}]:1" in run.error


def test_a_figure_is_drawn_forty_times_by_one_plugin(kernel):
    pid = worker_of(kernel)
    kernel.value(f"""
        import ("runtime"; "{PROJECT}"; "{PROJECT}/figure")
        set, _ := vrsp.Paper()
        front, _ := vrsp.Frontier(ctx, set[0])""")
    live_megabytes = "runtime.GC(); var m runtime.MemStats; runtime.ReadMemStats(&m); m.HeapAlloc >> 20"
    sizes = []
    for runs in (2, 38):
        for _ in range(runs):
            assert "image/png" in kernel.run("figure.Front(front)").of("execute_result")[0]["data"]
        sizes.append(int(kernel.value(live_megabytes)))
    assert loaded_cells(pid) == 4
    assert sizes[1] <= sizes[0] + 2


def test_widgets_that_run_an_old_closure_are_named(kernel):
    bound = kernel.run(f"""
        import ("context"; "{PROJECT}/widget")
        const price = 10
        show := func(context.Context) (any, error) {{ return price, nil }}
        widget.Interact(show, widget.Checkbox("on", true))""")
    assert bound.status == "ok", bound.error
    warnings = kernel.run("const price = 20").stream("stderr")
    assert f"widgets of In[{bound.reply['execution_count']}] may run code from before" in warnings
