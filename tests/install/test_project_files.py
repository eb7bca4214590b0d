"""The Makefile, the container and conda files, the Slurm script and the citation."""

import json
import os
import re
import shutil
import sys

import pytest
import yaml
from newcomer import Newcomer


@pytest.fixture
def user(tmp_path, checkout):
    return Newcomer(tmp_path, checkout)


@pytest.mark.parametrize(
    ("absent", "advice"), [("go", "install Go"), ("python3", "install Python"), ("cc", "C compiler")]
)
def test_a_missing_prerequisite_gets_one_line(user, absent, advice):
    clone, tools = user.clone(), user.folder / "tools"
    tools.mkdir()
    programs = {
        name: shutil.which(name) for name in ("make", "sh", "sed", "cut", "find", "head", "id", "go", "cc")
    }
    for name, path in {**programs, "python3": os.path.realpath(sys.executable)}.items():
        if name != absent:
            (tools / name).symlink_to(path)
    user.env.update(PATH=str(tools), CC="cc")
    done = user.run("make", "figures", cwd=clone, code=2)
    [line] = (done.stdout + done.stderr).splitlines()
    assert advice in line
    assert not (clone / ".venv").exists()


@pytest.mark.parametrize("variable", ["VRSP_DATA", "VRSP_TESTDATA"])
@pytest.mark.parametrize("given", ["../my data", "/my data", "my, data"])
def test_make_passes_on_an_absolute_data_folder(user, checkout, variable, given):
    (user.folder / "show.mk").write_text(f'show:\n\t@echo "$${variable}"\n')
    show = ("make", "-f", "Makefile", "-f", user.folder / "show.mk", "show")
    assert user.run(*show, f"{variable}={given}", cwd=checkout).stdout == f"{checkout / given}\n"
    user.env[variable] = given
    assert user.run(*show, cwd=checkout).stdout == f"{checkout / given}\n"


def test_only_the_ci_script_knows_where_ci_has_its_data(user, checkout):
    found = user.run("git", "grep", "-lE", r"\.\./[s]hared|[s]hared/data", cwd=checkout).stdout
    assert found.split() == [".ci/run"]


def test_the_container_is_private(checkout):
    service = yaml.safe_load((checkout / "docker/compose.yaml").read_text())["services"]["lab"]
    assert service["ports"] == ["127.0.0.1:8888:8888"]
    assert not {"user", "command", "environment", "network_mode"} & service.keys()
    steps = re.sub(r"(?m)^#.*", "", (checkout / "docker/Dockerfile").read_text())
    assert re.findall(r"(?m)^USER (.*)", steps) == ["1000"]
    assert not re.search("token|password|allow-root", steps, re.IGNORECASE)


def test_conda_gives_the_go_that_the_module_needs(user, checkout):
    environment = yaml.safe_load((checkout / ".binder/environment.yml").read_text())
    assert environment["channels"] == ["conda-forge"]
    [language] = re.findall(r"(?m)^go (\d+\.\d+)", (checkout / "go.mod").read_text())
    assert f"go-cgo={language}" in environment["dependencies"]
    assert {"jupyterlab", "make", "pip"} <= {name.split("=")[0] for name in environment["dependencies"]}
    user.run("bash", "-n", checkout / ".binder/postBuild")
    assert not (checkout / "binder").exists()  # Binder refuses a repository that has both folders


def test_only_make_paper_fetches(user, checkout):
    for target in ("figures", "notebooks", "lab", "paper"):
        commands = user.run("make", "--dry-run", target, cwd=checkout).stdout
        assert ("vrsp fetch" in commands) == (target == "paper")


def test_the_citation_names_this_release(user, checkout, vrsp_bin):
    citation = yaml.safe_load((checkout / "CITATION.cff").read_text())
    assert user.run(vrsp_bin, "--version").stdout.split()[1].split("+")[0] == citation["version"]


def test_the_version_tells_builds_apart(user, vrsp_bin):
    assert re.search(r"\+(build\.)?[0-9a-f]{12}", user.run(vrsp_bin, "--version").stdout)


def test_the_slurm_script_gives_each_task_its_shard(user, checkout, vrsp_bin):
    user.run(vrsp_bin, "generate", "--customers", "4", "small day.txt")
    task = ("bash", checkout / "scripts/study.sbatch", "small day.txt", "--store", "store", "--json")
    task += ("--travel-cost=1", "--travel-cost=2", "--travel-cost=3")
    user.env["VRSP_BIN"] = str(vrsp_bin)
    assert "sbatch" in user.run(*task, code=1).stderr

    user.env.update(SLURM_ARRAY_TASK_MIN="0", SLURM_ARRAY_TASK_MAX="1", SLURM_ARRAY_TASK_COUNT="2")
    for number, costs in (("0", [1, 3]), ("1", [2])):
        user.env["SLURM_ARRAY_TASK_ID"] = number
        fronts = map(json.loads, user.run(*task).stdout.splitlines())
        assert [front["settings"]["travel_cost"] for front in fronts] == costs

    user.env["SLURM_ARRAY_TASK_MAX"] = "5"
    assert "no gaps" in user.run(*task, code=2).stderr

    for first, last in ((3, 3), (1, 1), (2, 3)):  # parts of a study, whose size Slurm does not tell
        array = {"ID": last, "MIN": first, "MAX": last, "COUNT": last - first + 1}
        user.env.update({f"SLURM_ARRAY_TASK_{name}": str(value) for name, value in array.items()})
        assert "VRSP_SHARDS" in user.run(*task, code=2).stderr
    user.env["VRSP_SHARDS"] = "3"
    assert json.loads(user.run(*task).stdout)["settings"]["travel_cost"] == 3
