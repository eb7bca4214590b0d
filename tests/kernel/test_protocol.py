"""The messaging protocol, beyond what jupyter_kernel_test covers."""

import socket
import subprocess
import sys

import zmq
from jupyter_client.session import Session
from kernel_client import HANG, start_kernel


def test_control_and_heartbeat_answer_while_a_cell_runs(kernel):
    running = kernel.start('import "fmt"\nfmt.Println("started")\nfor {}')
    kernel.client.control_channel.send(kernel.client.session.msg("kernel_info_request"))
    assert kernel.client.get_control_msg(timeout=HANG)["content"]["protocol_version"] == "5.3"
    with zmq.Context() as context, context.socket(zmq.REQ) as heartbeat:
        heartbeat.connect(f"tcp://{kernel.manager.ip}:{kernel.manager.hb_port}")
        heartbeat.send(b"ping")
        assert heartbeat.poll(HANG * 1000)
        assert heartbeat.recv() == b"ping"
    kernel.interrupt(running)


def test_silent_and_store_history(kernel):
    count = kernel.run('import "fmt"').reply["execution_count"]
    silent = kernel.run('x := 1; fmt.Println("hush"); Display(x); x', silent=True)
    assert {m["msg_type"] for m in silent.messages} == {"status"}
    unstored = kernel.run("x + 1", store_history=False)
    assert unstored.text == "2\n"
    assert [silent.reply["execution_count"], unstored.reply["execution_count"]] == [count, count]
    history = kernel.client.history(hist_access_type="tail", n=1, reply=True, timeout=HANG)
    assert history["content"]["history"] == [[1, count, 'import "fmt"']]
    assert kernel.run("nope").reply["execution_count"] == count + 1


def test_user_expressions(kernel):
    run = kernel.run("x := 20", user_expressions={"good": "x + 1", "bad": "nope"})
    assert run.reply["user_expressions"]["good"]["data"] == {"text/plain": "21"}
    assert run.reply["user_expressions"]["bad"]["status"] == "error"
    assert run.text == ""


def test_an_error_aborts_the_queue_only_if_asked(kernel):
    for stop_on_error, status in ((True, "aborted"), (False, "ok")):
        failing = kernel.client.execute("!sleep 0.2; false", stop_on_error=stop_on_error)
        queued = kernel.client.execute("%who")
        assert (kernel.finish(failing).status, kernel.finish(queued).status) == ("error", status)


def test_a_reply_finds_a_client_that_has_reconnected(kernel):
    visitor = kernel.manager.blocking_client()
    visitor.session.session = "visitor"
    request = visitor.execute('import "fmt"\nfmt.Println("started")\nfor {}')
    kernel.collect(request, lambda m: m["msg_type"] == "stream")
    visitor.shell_channel.close()
    visitor = kernel.manager.blocking_client()
    visitor.session.session = "visitor"
    visitor.kernel_info()
    kernel.manager.interrupt_kernel()
    assert visitor.get_shell_msg(timeout=HANG)["parent_header"]["msg_id"] == request
    visitor.stop_channels()


def test_clients_come_and_go(kernel):
    kernel.value("x := 0")
    for visits in range(1, 3):
        visitor = kernel.manager.blocking_client()
        visitor.start_channels()
        visitor.wait_for_ready(timeout=HANG)
        assert visitor.execute("x++", reply=True, timeout=HANG)["content"]["status"] == "ok"
        visitor.stop_channels()
        assert kernel.value("x") == str(visits)


def test_a_connection_that_says_nothing_holds_nobody_up(kernel):
    with socket.create_connection((kernel.manager.ip, kernel.manager.shell_port)):
        visitor = kernel.manager.blocking_client()
        visitor.start_channels()
        assert visitor.kernel_info(reply=True, timeout=30)["content"]["status"] == "ok"
        visitor.stop_channels()


def test_wrong_signatures_and_replays_are_dropped(kernel):
    kernel.value("x := 0")
    shell = kernel.client.shell_channel.socket
    for key in (b"wrong", b""):
        Session(key=key).send(shell, "execute_request", {"code": "x += 100"})
    session = kernel.client.session
    frames = session.serialize(session.msg("execute_request", {"code": "x++"}))
    shell.send_multipart(frames)
    shell.send_multipart(frames)
    assert kernel.value("x") == "1"


def test_strange_messages_do_no_harm(kernel):
    kernel.value("x := 1")
    client = kernel.client
    client.shell_channel.socket.send_multipart([b"no", b"message"])
    for channel in (client.shell_channel, client.control_channel):
        channel.send(client.session.msg("unheard_of_request", {"a": 1}))
    wrong = client.session.msg("execute_request", {"code": 5})
    client.shell_channel.send(wrong)
    assert kernel.finish(wrong["header"]["msg_id"]).status == "error"
    assert client.complete("x", 99, reply=True, timeout=HANG)["content"]["cursor_end"] == 1
    comm = client.session.msg("comm_open", {"comm_id": "c", "target_name": "t", "data": {}})
    client.shell_channel.send(comm)
    closed = kernel.collect(comm["header"]["msg_id"], lambda m: m["msg_type"] == "comm_close")
    assert closed[-1]["content"]["comm_id"] == "c"
    assert "c" not in client.comm_info(reply=True, timeout=HANG)["content"]["comms"]
    assert kernel.value("x") == "1"


def test_ipc_transport(vrsp_bin, tmp_path_factory):
    with start_kernel(vrsp_bin, tmp_path_factory.mktemp("ipc"), transport="ipc") as kernel:
        assert kernel.value("1 + 1") == "2"


def test_the_console(kernel):
    console = subprocess.run(
        [
            sys.executable,
            "-m",
            "jupyter_console",
            "--simple-prompt",
            "--existing",
            kernel.manager.connection_file,
        ],
        input="typed := 6 * 7\ntyped + 1\n",
        capture_output=True,
        text=True,
        timeout=HANG,
        check=False,
    )
    assert "43" in console.stdout, console.stderr
