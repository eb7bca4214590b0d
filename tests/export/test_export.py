"""SCIP reads what `vrsp export` writes, and finds the optimum that `vrsp solve` reports."""

import json
import os
import subprocess
from pathlib import Path

import pytest

SMALL = ["--customers=4", "--loads=2", "--inbound-docks=2", "--outbound-docks=2", "--max-pallets=8"]
CASES = Path(__file__).parents[2] / "vrsp/internal/testkit/cases/testdata"
each_formulation = pytest.mark.parametrize("formulation", ["published", "tight"])
each_format = pytest.mark.parametrize("suffix", ["lp", "mps"])


@pytest.fixture(scope="module")
def vrsp(vrsp_bin):
    def run(*args, code=0, **variables):
        command = [vrsp_bin, *map(str, args)]
        done = subprocess.run(command, capture_output=True, text=True, env=os.environ | variables)
        assert done.returncode == code, done.stderr
        return done.stdout if code == 0 else done.stderr

    return run


@pytest.fixture(scope="module")
def scip(missing):
    """A function that returns SCIP's optimum of a file, or None if it is infeasible."""
    try:
        import pyscipopt
    except ImportError:
        missing("pyscipopt is not installed")

    def optimum(path):
        model = pyscipopt.Model()
        model.hideOutput()
        model.readProblem(str(path))
        model.setParam("numerics/feastol", 1e-8)
        model.setSeparating(pyscipopt.SCIP_PARAMSETTING.OFF)
        model.optimize()
        if model.getStatus() == "infeasible":
            return None
        assert model.getStatus() == "optimal"
        return model.getObjVal()

    return optimum


@pytest.fixture(scope="module")
def trade_off(vrsp, tmp_path_factory):
    """An instance whose front has several points, and those points."""
    path = tmp_path_factory.mktemp("export") / "instance.json"
    for seed in range(1, 200):
        path.write_text(vrsp("generate", f"--seed={seed}", *SMALL))
        front = json.loads(vrsp("frontier", path, "--json", "--engine=exact"))
        if len(front["points"]) > 1:
            assert front["status"] == "optimal"
            return path, front["points"]
    pytest.fail("no generated instance has a trade-off")


def idleness(point):
    return point["vehicles"] * (1 - point["occupancy"] / 100)


def objectives(points):
    """The flags and the optimum of each objective, worked out from the front."""
    fullest, least = points[0], points[-1]["cost"]
    rise = fullest["cost"] / least - 1

    def weighted(alpha, eta):
        return min((1 - alpha) * p["cost"] + alpha * eta * idleness(p) for p in points)

    return {
        "cost": ([], least),
        "vehicles": (["--vehicles", fullest["vehicles"]], fullest["cost"]),
        "too few vehicles": (["--vehicles", fullest["vehicles"] - 1], None),
        "alpha": (["--alpha", 0.5], weighted(0.5, least // 10)),
        "alpha and eta": (["--alpha", 0.75, "--eta", 300], weighted(0.75, 300)),
        "epsilon": (["--epsilon", rise + 1e-3], idleness(fullest)),
        "a smaller epsilon": (["--epsilon", rise - 1e-3], idleness(points[1])),
    }


@each_formulation
@each_format
def test_every_objective(vrsp, scip, trade_off, tmp_path, formulation, suffix):
    instance, points = trade_off
    model = tmp_path / f"model.{suffix}"
    for name, (flags, optimum) in objectives(points).items():
        if flags != ["--vehicles", 0]:
            vrsp("export", instance, "--formulation", formulation, "-o", model, *flags)
            assert scip(model) == (optimum and pytest.approx(optimum, rel=1e-6, abs=1e-6)), name


@each_formulation
@each_format
def test_split_supply_with_settings(vrsp, scip, tmp_path, formulation, suffix):
    instance, model = tmp_path / "split.json", tmp_path / f"model.{suffix}"
    vrsp("generate", instance, "--seed=2", "--split-share=0.5", *SMALL)
    settings = ["--horizon=none", "--lateness-cost=3", "--dock-distance=signed"]
    solution = json.loads(vrsp("solve", instance, "--json", "--engine=milp", *settings))
    assert solution["status"] == "optimal"
    flags = ["--formulation", formulation, "--format", suffix, *settings]
    model.write_text(vrsp("export", instance, *flags, VRSP_HIGHS=str(tmp_path / "absent")))
    assert scip(model) == pytest.approx(solution["cost"], rel=1e-6)


@each_formulation
def test_rules_beyond_the_paper(vrsp, scip, tmp_path, formulation):
    instance = tmp_path / "day.json"
    cases = map(json.loads, (CASES / "rules.jsonl").read_text().splitlines())
    small = [case for case in cases if len(case["instance"]["customers"]) == 4][:10]
    assert len(small) == 10
    for number, case in enumerate(small):
        model = tmp_path / ("model.lp" if number % 2 else "model.mps")
        instance.write_text(json.dumps(case["instance"]))
        vrsp("export", instance, "--formulation", formulation, "-o", model)
        assert "Beyond the paper: " in model.read_text()
        least = min(case["front"].values(), default=None)
        assert scip(model) == (least and pytest.approx(least, rel=1e-6)), case["instance"]["name"]


@each_formulation
@each_format
@pytest.mark.parametrize(("name", "rule"), [("fleets", "a fleet"), ("co2", "a price on CO₂")])
def test_fleets_and_a_price_on_co2(
    vrsp, scip, tmp_path: Path, formulation: str, suffix: str, name: str, rule: str
) -> None:
    """The weighted sum prices room, so its optima follow from a front that a third solver proved."""
    instance, model = tmp_path / "day.json", tmp_path / f"model.{suffix}"
    cases = map(json.loads, (CASES / f"{name}.jsonl").read_text().splitlines())
    case = min(
        (case for case in cases if len(case["front"]) > 1 and len(case["instance"].get("fleet", [])) > 1),
        key=lambda case: len(case["instance"]["customers"]),
    )
    day = case["instance"]
    instance.write_text(json.dumps(day))
    pallets = sum(customer["pallets"] for customer in day["customers"])
    largest = max(kind["capacity"] for kind in day["fleet"])
    for alpha, eta in [(0, 1), (0.5, 5000)]:
        vrsp("export", instance, "--formulation", formulation, "--alpha", alpha, "--eta", eta, "-o", model)
        assert rule in model.read_text(encoding="utf-8")
        least = min(
            (1 - alpha) * cost + alpha * eta * (int(room) - pallets) / largest
            for room, cost in case["front"].items()
        )
        assert scip(model) == pytest.approx(least, rel=1e-6), alpha


@each_formulation
def test_a_surplus_load_is_not_waited_for(vrsp, scip, trade_off, tmp_path, formulation):
    source, points = trade_off
    instance, model = tmp_path / "surplus.json", tmp_path / "model.lp"
    day = json.loads(source.read_text()) | {"format": 2}
    day["loads"].append(day["loads"][0] | {"arrival": 2000})
    instance.write_text(json.dumps(day))
    vrsp("export", instance, "--formulation", formulation, "-o", model)
    assert scip(model) == pytest.approx(points[-1]["cost"], rel=1e-6)


@each_formulation
@each_format
def test_no_plan(vrsp, scip, trade_off, tmp_path, formulation, suffix):
    model = tmp_path / f"model.{suffix}"
    vrsp("export", trade_off[0], "--formulation", formulation, "--horizon=1", "-o", model)
    assert scip(model) is None


@each_format
def test_a_name_stays_in_its_comment(vrsp, scip, trade_off, tmp_path, suffix):
    source, points = trade_off
    instance, model = tmp_path / "named.json", tmp_path / f"model.{suffix}"
    name = "São João\nEnd\r\nENDATA\n" + "long " * 500
    instance.write_text(json.dumps(json.loads(source.read_text()) | {"name": name}))
    vrsp("export", instance, "-o", model)
    assert "Instance: São João" in model.read_text(encoding="utf-8")
    assert scip(model) == pytest.approx(points[-1]["cost"], rel=1e-6)


def test_bad_usage_loses_nothing(vrsp, trade_off, tmp_path):
    instance, model = trade_off[0], tmp_path / "model.lp"
    before = instance.read_bytes()
    model.write_text("mine")
    assert "lp, mps" in vrsp("export", instance, "--format=xml", "-o", model, code=2)
    assert "no plan" in vrsp("export", instance, "--epsilon=0.1", "--horizon=1", "-o", model, code=2)
    assert "the instance itself" in vrsp("export", instance, "-o", instance, code=2)
    assert (model.read_text(), instance.read_bytes()) == ("mine", before)
