"""The user's own modules, beside and above the notebook."""

import os

from kernel_client import start_kernel

OFFLINE = os.environ | {"GOPROXY": "off"}


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def package(name, value, imports=""):
    return f"package {name}\n{imports}\nfunc Value() int {{ return {value} }}\n"


def test_a_module_above_the_notebook(vrsp_bin, tmp_path):
    helper = "study/helper/helper.go"
    write(
        tmp_path,
        {
            "study/go.mod": "module mystudy\ngo 1.22\nrequire example.test/lib v1.2.3\n"
            "replace example.test/lib => ../lib\n",
            helper: package("helper", "lib.Value() + 1", 'import "example.test/lib"'),
            "study/internal/late/late.go": package("late", 1),
            "lib/go.mod": "module example.test/lib\n",
            "lib/lib.go": package("lib", 10),
        },
    )
    with start_kernel(vrsp_bin, tmp_path / "study/notebooks", env=OFFLINE) as kernel:
        use = 'import "mystudy/helper"\nhelper.Value()'
        assert kernel.value(use) == "11"

        # A package that no cell has loaded may change.
        assert "undefined" in kernel.run('import "mystudy/internal/late"\nlate.Typo()').error
        write(tmp_path, {"study/internal/late/late.go": package("late", 22)})
        (tmp_path / helper).touch()
        run = kernel.run('import "mystudy/internal/late"\nlate.Value()')
        assert (run.text, run.stream("stderr")) == ("22\n", "")

        write(tmp_path, {"lib/lib.go": package("lib", 200)})
        for _ in range(2):
            assert "edit to example.test/lib: restart the kernel" in kernel.run(use).stream("stderr")
        run = kernel.run("%reset\n" + use)
        assert (run.text, run.stream("stderr")) == ("201\n", "")


def test_a_workspace_and_a_replacement(vrsp_bin, tmp_path):
    write(
        tmp_path,
        {
            "go.work": "go 1.22\nuse (./a\n",
            "a/go.mod": "module a\n",
            "a/a.go": package("a", "b.Value() + 1", 'import "example.test/b/v2"'),
            "b/go.mod": "module example.test/b/v2\n",
            "b/b.go": package("b", 10),
            "my c/go.mod": "module example.test/c\n",
            "my c/c.go": package("c", 100),
        },
    )
    with start_kernel(vrsp_bin, tmp_path, env=OFFLINE) as kernel:
        assert "go.work" in kernel.run('import "a"').error
        write(tmp_path, {"go.work": "go 1.22\nuse ./a\nuse ./b\n"})
        assert "not a folder with a go.mod" in kernel.run("%replace example.test/c => ./c").error
        assert "not of the form" in kernel.run("%replace example.test/c").error
        cell = '%replace example.test/c => "./my c"\nimport ("a"; "example.test/c")\na.Value() + c.Value()'
        assert kernel.value(cell) == "111"
        write(tmp_path, {"go.work": "go 1.22\nuse ./a\n"})
        assert "go.work: restart the kernel" in kernel.run("a.Value()").stream("stderr")
