"""The front end of ipywidgets, for the tests and the benchmark."""

from kernel_client import HANG


class FrontEnd:
    """Mirrors the widgets that a cell has opened."""

    def __init__(self, kernel, run):
        self.kernel = kernel
        self.states = {c["comm_id"]: c["data"]["state"] for c in run.of("comm_open")}
        self.result = self.find("_model_name", "OutputModel")

    def find(self, key, value):
        return next(comm for comm, state in self.states.items() if state.get(key) == value)

    def send(self, label, **data):
        comm = self.find("description", label)
        message = self.kernel.client.session.msg("comm_msg", {"comm_id": comm, "data": data})
        self.kernel.client.shell_channel.send(message)
        return message["header"]["msg_id"]

    def move(self, label, **state):
        return self.send(label, method="update", state=state)

    def answer(self, request):
        """The first state that the kernel sends back."""
        seen = self.kernel.collect(request, lambda m: m["content"].get("data", {}).get("method") == "update")
        return seen[-1]["content"]["data"]["state"]

    def next_result(self):
        """The next thing to appear under the controls, as text."""
        content = {}
        while content.get("comm_id") != self.result:
            content = self.kernel.client.get_iopub_msg(timeout=HANG)["content"]
        outputs = content["data"]["state"]["outputs"]
        return "\n".join(
            o.get("text", "").strip() or "\n".join(o.get("traceback", [])) or o["data"]["text/plain"]
            for o in outputs
        )
