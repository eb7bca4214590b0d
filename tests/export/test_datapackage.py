"""Saved tables, as a co-author opens them: with frictionless and with pandas."""

import json
import subprocess
from pathlib import Path

import frictionless
import pandas
import pytest

MINUTES_TO_MIDNIGHT = 24 * 60


@pytest.fixture(scope="module")
def saved(tmp_path_factory: pytest.TempPathFactory, vrsp_bin: Path, checkout: Path) -> Path:
    """A folder with each kind of table, of a day that runs past midnight."""
    folder = tmp_path_factory.mktemp("tables")

    def vrsp(*args: str | Path) -> None:
        subprocess.run([vrsp_bin, *args], cwd=folder, check=True, stdout=subprocess.DEVNULL)

    vrsp("generate", "--customers=5", "plain.json")
    day = json.loads((folder / "plain.json").read_text(encoding="utf-8"))
    day.update(name='=São, "Paulo"', opening=MINUTES_TO_MIDNIGHT - 30)
    (folder / "night.json").write_text(json.dumps(day), encoding="utf-8")
    fleet = checkout / "vrsp/internal/compat/testdata/v3/fleet.json"

    (folder / "out").mkdir()
    (folder / "out/datapackage.json").write_text('{"title": "Mine"}')
    vrsp("frontier", "night.json", "--plan=out", "--table=out/fronts.csv")
    vrsp("sweep", "night.json", fleet, "--horizon=none", "--table=out/My Runs.csv")
    vrsp("sweep", "plain.json", "--horizon=none", "--table=out/runs.json")
    vrsp("tradeoff", "plain.json", "--of=travel", "--table=out/curve.csv")
    vrsp("frontier", fleet, "--plan=fleet")
    vrsp("frontier", "plain.json", fleet, "night.json", "--plan=several")
    vrsp("frontier", "plain.json", "--horizon=1", "--plan=infeasible", "--table=infeasible/fronts.csv")
    return folder


@pytest.mark.parametrize(("name", "tables"), [("out", 10), ("fleet", 6), ("several", 6), ("infeasible", 7)])
def test_the_package_is_valid_and_defines_every_column(saved: Path, name: str, tables: int) -> None:
    descriptor = saved / name / "datapackage.json"
    report = frictionless.validate(descriptor)
    assert report.valid, report.flatten(["type", "message"])
    assert [task.type for task in report.tasks] == ["table"] * tables
    for resource in json.loads(descriptor.read_text(encoding="utf-8"))["resources"]:
        assert not [field for field in resource["schema"]["fields"] if not field.get("description")]


def test_units_tell_like_names_apart(saved: Path) -> None:
    package = json.loads((saved / "out/datapackage.json").read_text(encoding="utf-8"))
    tables = package["resources"]
    units = {(r["path"], f["name"]): f.get("unit") for r in tables for f in r["schema"]["fields"]}
    runs = [units["My Runs.csv", name] for name in ("gap", "epsilon", "travel_cost")]
    assert runs == ["%", "share", "cost per time"]
    assert units["front.csv", "travel cost"] == "cost"
    assert package["title"] == "Mine"


def test_pandas_parses_clock_times_past_midnight(saved: Path) -> None:
    sheets = pandas.read_csv(saved / "out/route_sheets.csv")
    for column in ("departure", "arrival", "window start", "window end", "delivery ends"):
        assert sheets[column].str.fullmatch(r"\d\d+:\d\d:\d\d").all()
    assert pandas.to_timedelta(sheets["arrival"]).max() > pandas.Timedelta(days=1)
