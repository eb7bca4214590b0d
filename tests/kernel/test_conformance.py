"""Jupyter's own tests of a kernel. Ours has no pager and never clears a cell's output."""

import jupyter_kernel_test
import pytest
from kernel_client import start_kernel

HTML = 'type bold string\nfunc (b bold) HTML() string { return "<b>" + string(b) + "</b>" }\n'


@pytest.fixture(scope="class")
def own_kernel(request, vrsp_bin, tmp_path_factory):
    with start_kernel(vrsp_bin, tmp_path_factory.mktemp("conformance")) as kernel:
        kernel.value('import ("fmt"; "image"; "os"; "strings")')  # also waits for the set-up
        request.cls.km, request.cls.kc = kernel.manager, kernel.client
        yield


@pytest.mark.usefixtures("own_kernel")
class TestConformance(jupyter_kernel_test.KernelTests):
    language_name = "go"
    file_extension = ".go"
    code_hello_world = 'fmt.Println("hello, world")'
    code_stderr = 'fmt.Fprintln(os.Stderr, "oops")'
    code_generate_error = 'panic("oops")'
    code_inspect_sample = "strings.Repeat"
    completion_samples = [{"text": "strings.HasP", "matches": {"HasPrefix"}}]
    complete_code_samples = ["", "1", "x := 1", "func f() {\n}", "import `os`", "%who", "!echo '("]
    incomplete_code_samples = ["func f() {", "x := 1 +", "f(1,", "s := `a", "/* note", "import (", "a.b."]
    invalid_code_samples = ["x := )", "1 2", 'x := "open', "}"]
    code_execute_result = [
        {"code": "6*7", "result": "42"},
        {"code": HTML + 'bold("x")', "mime": "text/html", "result": "<b>x</b>"},
    ]
    code_display_data = [{"code": "Display(image.NewGray(image.Rect(0, 0, 2, 2)))", "mime": "image/png"}]
    code_history_pattern = "6?7*"
    supported_history_operations = ("tail", "range", "search")
    test_pager = test_clear_output = None

    @classmethod
    def setUpClass(cls):
        """own_kernel starts the kernel."""

    @classmethod
    def tearDownClass(cls):
        """own_kernel stops it."""
