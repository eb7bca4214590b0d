"""Functions bound to controls, through a client that plays the front end of ipywidgets."""

from kernel_client import HANG, PROJECT, eventually
from widget_client import FrontEnd

VIEW = "application/vnd.jupyter.widget-view+json"
IMPORTS = f'import ("context"; "errors"; "fmt"; "{PROJECT}/widget")\n'


def test_controls_call_the_function_again(kernel, tmp_path):
    started = tmp_path / "started"
    run = kernel.run(
        IMPORTS
        + f"""import "os"
        price := widget.Slider("Price", 1.5, 0, 5, 0.1)
        trips := widget.IntSlider("Trips", 2, 1, 9)
        mode := widget.Menu("Mode", "sum", "wait", "loop", "panic", "error", "nest")
        double := widget.Checkbox("Double", false)
        cancelled := 0
        fmt.Println("before")
        widget.Interact(func(ctx context.Context) (any, error) {{
            fmt.Println("mode", mode.Value())
            switch mode.Value() {{
            case "wait":
                defer func() {{ if ctx.Err() != nil {{ cancelled++ }} }}()
                os.WriteFile("{started}", nil, 0o600)
                <-ctx.Done()
            case "loop":
                os.WriteFile("{started}", nil, 0o600)
                for {{}}
            case "panic":
                panic("no pallets")
            case "error":
                return nil, errors.New("no plan")
            case "nest":
                widget.Interact(func(context.Context) (any, error) {{ return 1, nil }})
            }}
            Display(display.HTML("<b>total</b>"))
            return fmt.Sprint(price.Value(), "x", trips.Value(), " ", double.Value()), nil
        }}, price, trips, mode, double)
        fmt.Println("after")"""
    )
    assert run.status == "ok", run.error
    assert run.text.splitlines() == [
        "before",
        "Price: 1.5; Trips: 2; Mode: sum; Double: false",
        "mode sum",
        "<b>total</b>",
        "1.5x2 false",
        "after",
    ]
    front = FrontEnd(kernel, run)
    (shown,) = [c["data"] for c in run.of("display_data") if VIEW in c["data"]]
    assert shown["text/html"] == "<b>total</b>"
    assert f"IPY_MODEL_{front.result}" in front.states[shown[VIEW]["model_id"]]["children"]
    assert all(m["metadata"] == {"version": "2.1.0"} for m in run.messages if m["msg_type"] == "comm_open")

    front.move("Price", value=0.1 + 0.2)
    assert front.next_result() == "mode sum\n<b>total</b>\n0.3x2 false"
    front.move("Trips", value=7)
    assert front.next_result().endswith("0.3x7 false")
    front.move("Double", value=True)
    assert front.next_result().endswith("0.3x7 true")

    # The kernel is idle during a call, or a front end would hold the next value back.
    for slow in (1, 2):
        request = front.move("Mode", index=slow)
        kernel.collect(request, lambda m: m["content"].get("execution_state") == "idle")
        assert eventually(started.exists)
        started.unlink()
        front.move("Mode", index=0)
        assert front.next_result().startswith("mode sum")

    front.move("Mode", index=3)
    failure = front.next_result()
    assert "panic: no pallets" in failure and 'panic("no pallets")' in failure
    front.move("Mode", index=4)
    assert "error: no plan" in front.next_result()
    front.move("Mode", index=5)
    assert "cannot show more" in front.next_result()
    front.move("Mode", index=2)
    assert eventually(started.exists)
    kernel.manager.interrupt_kernel()
    assert "interrupted" in front.next_result()

    for label, key, bad, kept in [
        ("Mode", "index", 6, 2),
        ("Mode", "index", None, 2),
        ("Trips", "value", 2.5, 7),
    ]:
        assert front.answer(front.move(label, **{key: bad})) == {key: kept}

    # A page that is loaded again finds the widgets as they are.
    comms = kernel.client.comm_info(target_name="jupyter.widget", reply=True, timeout=HANG)["content"][
        "comms"
    ]
    assert set(front.states) <= set(comms)
    state = front.answer(front.send("Price", method="request_state"))
    assert state == front.states[front.find("description", "Price")] | {"value": 0.3}

    assert kernel.value("fmt.Sprint(cancelled, price.Value())") == "1 0.3"
    kernel.value("%reset")
    front.move("Mode", index=0)
    assert "run their cell again" in front.next_result()


def test_a_failing_first_call_fails_the_cell_and_keeps_the_controls(kernel):
    code = """n := widget.IntSlider("n", 0, 0, 9)
        widget.Interact(func(context.Context) (any, error) { return 12 / n.Value(), nil }, n)"""

    def run_as_cell():
        request = kernel.client.session.msg(
            "execute_request", {"code": IMPORTS + code}, metadata={"cellId": "c"}
        )
        kernel.client.shell_channel.send(request)
        return kernel.finish(request["header"]["msg_id"])

    run = run_as_cell()
    assert "divide by zero" in run.error
    front = FrontEnd(kernel, run)
    front.move("n", value=4)
    assert front.next_result() == "3"
    assert {c["comm_id"] for c in run_as_cell().of("comm_close")} == set(front.states)

    assert '"Day" has no options' in kernel.run('widget.Interact(nil, widget.Menu[int]("Day"))\n1').error
