"""Interrupts, and cells that kill the worker."""

import pytest
from kernel_client import HANG, PROJECT, start_kernel

SET_UP = """
import ("fmt"; "os"; "os/exec"; "sync"; "sync/atomic"; "time")
kept := 42
var turns atomic.Int64
func spin() { for { turns.Add(1) } }
func fib(n int) int { turns.Add(1); if n < 2 { return n }; return fib(n-1) + fib(n-2) }
"""
STARTED = 'fmt.Println("started")\n'
STILL_TURNING = "before := turns.Load(); time.Sleep(100 * time.Millisecond); turns.Load() != before"

ENDLESS = {
    "bare loop": "for {}",
    "earlier cell's loop": "spin()",
    "recursion": "fib(100)",
    "goto": "top:\nturns.Add(1)\ngoto top",
    "loop that recovers": "for { func() { defer func() { recover() }(); spin() }() }",
    "deferred loop": "defer spin()\nspin()",
    "goroutines": "var wg sync.WaitGroup\nfor range 2 { wg.Go(spin) }\nwg.Wait()",
    "timer": "time.AfterFunc(0, spin)\nselect {}",
    "sleep": "time.Sleep(time.Hour)",
    "blocked call": "kept := <-make(chan int)",
    "context": "<-ctx.Done()",
    "shell line": "!sleep 1000",
    "child process": 'exec.Command("sleep", "1000").Run()',
    "endless printing": 'for { fmt.Println("a line that is printed without end") }',
}


@pytest.fixture(scope="module")
def busy(shared_kernel):
    """A kernel that has run SET_UP. Its values must survive every test that uses it."""
    shared_kernel.value("%reset\n" + SET_UP)
    return shared_kernel


@pytest.mark.parametrize("name", ENDLESS)
def test_interrupt_stops(busy, name):
    run = busy.interrupt(busy.start(STARTED + ENDLESS[name] + "\nkept = 0"))
    assert run.reply["ename"] == "interrupted"
    assert busy.value(f"Display(kept); {STILL_TURNING}") == "42\nfalse"


def test_deferred_calls_run_and_what_was_set_is_kept(busy):
    code = "var mu sync.Mutex\nmu.Lock()\ndefer func() { for range 3 { kept++ }; kept -= 3; mu.Unlock() }()\n"
    busy.interrupt(busy.start(code + STARTED + "for {}"))
    assert busy.value("fmt.Sprint(mu.TryLock(), kept, ctx.Err())") == "true 42 <nil>"


def test_an_abandoned_cell_does_not_go_on(busy):
    busy.interrupt(busy.start("gate := make(chan int)\n" + STARTED + "<-gate\nkept = 0\nspin()"))
    assert busy.value(f"close(gate); {STILL_TURNING}") == "false"
    assert busy.value("kept") == "42"


def test_goroutines_of_earlier_cells_go_on(busy):
    busy.value("asks := make(chan int)\ngo func() { for n := 1; ; n++ { asks <- n } }()")
    busy.interrupt(busy.start(STARTED + "for {}"))
    assert busy.value("<-asks + <-asks + <-asks") == "6"


def test_timers_of_earlier_cells_go_on(busy, tmp_path):
    gate = tmp_path / "gate"
    busy.value(f"""
        var poll func()
        poll = func() {{
            if _, err := os.Stat(`{gate}`); err == nil {{ fmt.Println("rang") }} else {{
                time.AfterFunc(time.Millisecond, poll)
            }}
        }}
        poll()""")
    request = busy.start(STARTED + "select {}")
    busy.interrupt(request)
    gate.touch()
    assert busy.collect(request, lambda m: m["msg_type"] == "stream")[-1]["content"]["text"] == "rang\n"


def test_queued_cells_are_aborted(busy):
    running = busy.client.execute(STARTED + "for {}", stop_on_error=False)
    queued = [busy.client.execute("kept = 0") for _ in range(3)]
    busy.collect(running, lambda m: m["msg_type"] == "stream")
    assert busy.interrupt(running).status == "error"
    assert [busy.finish(request).status for request in queued] == ["aborted"] * 3
    assert busy.value("kept") == "42"


def test_an_interrupt_with_nothing_running_does_nothing(busy):
    # The manager would not wait for the reply, and the next cell could overtake the interrupt.
    control = busy.client.control_channel
    control.send(busy.client.session.msg("interrupt_request"))
    assert control.get_msg(timeout=HANG)["msg_type"] == "interrupt_reply"
    assert busy.value("kept") == "42"


def test_a_solve_shows_one_bar_and_stops(kernel):
    request = kernel.client.execute(f"""
        import ("fmt"; "time"; "{PROJECT}")
        set, _ := vrsp.Paper()
        ended := make(chan bool, 1)
        func() {{
            defer close(ended)
            vrsp.Frontiers(ctx, set, vrsp.Engine("search"), vrsp.TimeLimit(time.Hour), vrsp.Iterations(1e15))
        }}()""")
    seen = kernel.collect(request, lambda m: m["msg_type"] in ("update_display_data", "error"))
    run = kernel.interrupt(request)
    run.messages[:0] = seen
    assert run.reply["ename"] == "interrupted"
    (bar,) = run.of("display_data")
    assert "<progress" in bar["data"]["text/html"]
    updates = run.of("update_display_data")
    assert {u["transient"]["display_id"] for u in updates} == {bar["transient"]["display_id"]}
    assert updates[-1]["data"]["text/plain"] == ""
    assert kernel.value("<-ended; len(set)") == "36"


def test_an_interrupted_solve_assigns_the_front_so_far(kernel):
    kernel.value(f"""
        import ("fmt"; "time"; "{PROJECT}")
        set, _ := vrsp.Paper()
        front, err := vrsp.Frontier(ctx, set[0])""")
    request = kernel.client.execute("""
        front, err := vrsp.Frontier(ctx, set[35],
            vrsp.Engine("search"), vrsp.TimeLimit(time.Hour), vrsp.Iterations(1e15))""")
    kernel.collect(request, lambda m: m["msg_type"] in ("update_display_data", "error"))
    assert kernel.interrupt(request).reply["ename"] == "interrupted"
    answer = "fmt.Sprintln(front.Instance.Name == set[35].Name, len(front.Points) > 0, front.Status)"
    assert kernel.value(answer) == "true true feasible"


def test_a_result_whose_goroutines_were_stopped_is_not_assigned(kernel):
    kernel.value(SET_UP)
    code = f"kept := func() int {{ var wg sync.WaitGroup; wg.Go(spin); {STARTED} wg.Wait(); return 0 }}()"
    run = kernel.interrupt(kernel.start(code))
    assert "keep their earlier values: kept" in run.stream("stderr")
    assert kernel.value("kept") == "42"


def test_an_interrupt_says_what_was_set(kernel):
    kernel.value('import "fmt"\nday, front, total, plan, cost := 1, 1, 1, 1, 1')
    code = (
        "day = 2\nfront := func() int { "
        + STARTED
        + "<-ctx.Done(); return 2 }()\nplan = 2\ncost, fresh := 2, 2"
    )
    run = kernel.interrupt(kernel.start(code))
    assert run.reply["evalue"] == "the cell was stopped. Set: day, front. Not set: plan, cost, fresh."
    assert run.stream("stderr").endswith("keep their earlier values: plan, cost\n")
    run = kernel.interrupt(kernel.start("for { total = 2; " + STARTED + "<-ctx.Done() }\nplan++"))
    assert run.reply["evalue"] == "the cell was stopped. Perhaps changed: total. Not set: plan."
    assert kernel.value("fmt.Sprint(day, front, total, plan, cost)") == "2 2 2 1 1"


def test_an_interrupt_says_that_a_cell_never_ran(kernel):
    kernel.value("day, plan := 1, 1\nfunc price() int { return 1 }")
    slow_to_build = "".join(f"func _() {{ Display({i}) }}\n" for i in range(600))
    request = kernel.client.execute("func price() int { return 2 }\nday := 2\nplan = 2\n" + slow_to_build)
    kernel.collect(request, lambda m: m["msg_type"] == "execute_input")
    run = kernel.interrupt(request)
    assert run.reply["evalue"] == "the cell was stopped before it ran. Not set: price, day, plan."
    assert "keep their earlier values: price, day, plan" in run.stream("stderr")
    assert kernel.value("price() + day + plan") == "3"


def test_sigint_interrupts_too(vrsp_bin, tmp_path):
    with start_kernel(vrsp_bin, tmp_path, interrupt_mode="signal") as kernel:
        for _ in range(2):
            run = kernel.interrupt(kernel.start('import "fmt"\nkept := 1\n' + STARTED + "for {}"))
            assert run.reply["ename"] == "interrupted"
        assert kernel.value("kept") == "1"


@pytest.mark.parametrize(
    ("code", "cause", "line"),
    [
        ("self, _ := os.FindProcess(os.Getpid()); self.Kill(); select {}", "signal: killed", False),
        ("var mu sync.Mutex; mu.Unlock()", "fatal error: sync: unlock of unlocked mutex", True),
        ("func f(n int) int { return f(n+1) + 1 }\ndebug.SetMaxStack(1e6)\nf(0)", "stack overflow", True),
    ],
)
def test_a_cell_kills_the_worker(kernel, code, cause, line):
    run = kernel.run(
        'import ("fmt"; "os"; "runtime/debug"; "sync")\nx := 1; fmt.Println("last words")\n' + code
    )
    assert run.stream("stdout") == "last words\n"
    assert cause in run.reply["evalue"]
    assert "are gone" in run.error
    assert (f"In[{run.reply['execution_count']}]:3" in run.error) == line
    assert "kernel/" not in run.error + run.stream("stderr")
    assert "undefined: x" in kernel.run("x").error
    assert kernel.value("1 + 1") == "2"


def fail_between_cells(kernel, gate, code):
    """Have a goroutine run the code once its cell is over, and return the next cell's run."""
    request = kernel.client.execute(f"""
        import ("fmt"; "os"; "sync"; "time")
        kept := 42
        go func() {{
            for _, err := os.Stat(`{gate}`); err != nil; _, err = os.Stat(`{gate}`) {{
                time.Sleep(time.Millisecond)
            }}
            {code}
        }}()""")
    assert kernel.finish(request).status == "ok"
    gate.touch()
    kernel.collect(request, lambda m: m["msg_type"] == "stream")
    return kernel.run("kept")


def test_the_worker_dies_between_cells(kernel, tmp_path):
    run = fail_between_cells(kernel, tmp_path / "gate", 'fmt.Print("going"); new(sync.Mutex).Unlock()')
    assert "undefined: kept" in run.error
    assert "unlock of unlocked mutex" in run.stream("stderr")
    assert "are gone" in run.stream("stderr")


def test_a_goroutine_panics_between_cells(kernel, tmp_path):
    run = fail_between_cells(kernel, tmp_path / "gate", 'panic("later")')
    assert run.text == "42\n"
    assert "Before this cell, a goroutine ended with panic: later" in run.stream("stderr")
