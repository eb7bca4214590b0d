"""The two peers of `make bench`: CP-SAT on the whole model, and PyVRP followed by CP-SAT.

Usage: peers.py whole|routes SECONDS < problem.json. The problem is the one that the engines read,
with null for infinity. The output holds only decisions: the benchmark times and checks them.
"""

import json
import math
import os
import sys
import time
from types import SimpleNamespace
from typing import Any

import pyvrp
from ortools.sat.python import cp_model

SCALE = 100  # both solvers count in whole numbers
WORKERS = os.cpu_count() or 1

Problem = SimpleNamespace
Routes = list[list[int]]


def up(value: float) -> int:
    return math.ceil(SCALE * value - 1e-6)


def last_moment(p: Problem) -> int:
    if p.Horizon is not None:
        return int(SCALE * p.Horizon)
    docks = max(p.Arrival) + sum(p.Unloading) + 2 * p.LoadingTime * sum(p.Pallets) + p.Changeover * p.N
    return up(2 * docks + max(p.Earliest) + sum(p.Service) + sum(map(max, p.Time)))


def find_routes(p: Problem, seconds: float) -> Routes:
    """PyVRP knows no docks and no soft windows: it keeps every window, from a mean load's end."""
    m = pyvrp.Model()
    places = [m.add_location(0, 0) for _ in range(p.N + 1)]
    m.add_depot(places[0])
    release = up(sum(p.Arrival) / len(p.Arrival) + sum(p.Unloading) / p.InDocks / 2)
    limits = [p.Capacity] + ([] if p.WeightCapacity is None else [int(p.WeightCapacity)])
    m.add_vehicle_type(p.N, capacity=limits, tw_early=release, tw_late=last_moment(p))
    for i in range(1, p.N + 1):
        m.add_client(
            places[i],
            delivery=[p.Pallets[i], math.ceil(p.Weight[i])][: len(limits)],
            service_duration=up(p.Service[i]),
            tw_early=up(p.Earliest[i]),
            tw_late=last_moment(p) if p.Latest[i] is None else up(p.Latest[i]),
        )
    for i, start in enumerate(places):
        for j, end in enumerate(places):
            if i != j:
                m.add_edge(start, end, distance=round(SCALE * p.Cost[i][j]), duration=up(p.Time[i][j]))
    best = m.solve(pyvrp.stop.MaxRuntime(seconds), seed=1, collect_stats=False, display=False).best
    return [[visit.idx + 1 for visit in route if visit.is_client()] for route in best.routes()]


class Schedule:
    """The model in CP-SAT, for given routes or with the routes to be found."""

    def __init__(self, p: Problem, routes: Routes | None) -> None:
        self.p, self.routes, self.m, self.end = p, routes, cp_model.CpModel(), last_moment(p)
        self.fleet = range(p.N if routes is None else len(routes))
        self.customers = range(1, p.N + 1)
        self.costs: list[Any] = []
        self.leaves = [self.moment() for _ in self.fleet]
        self.arrivals = [self.moment() for _ in range(p.N + 1)]
        self.carries: list[dict[int, Any]] = []
        if routes is None:
            self.choose_routes()
        else:
            self.follow_routes(routes)
        self.price_windows()
        self.unload()
        self.load()
        self.transfer()
        self.m.minimize(sum(self.costs))

    def moment(self) -> Any:
        return self.m.new_int_var(0, self.end, "")

    def drive(self, start: Any, i: int, j: int) -> Any:
        reached = start + up(self.p.Service[i] + self.p.Time[i][j])
        return self.m.add(reached <= (self.arrivals[j] if j else self.end))

    def follow_routes(self, routes: Routes) -> None:
        self.used: list[Any] = [self.m.new_constant(1) for _ in routes]
        for leaves, stops in zip(self.leaves, routes, strict=True):
            self.carries.append(dict.fromkeys(stops, 1))
            for i, j in zip([0, *stops], [*stops, 0], strict=True):
                self.drive(self.arrivals[i] if i else leaves, i, j)
                self.costs.append(SCALE * self.p.Cost[i][j])

    def choose_routes(self) -> None:
        """As in the paper, a vehicle is known by its first customer."""
        p, m, nodes = self.p, self.m, range(self.p.N + 1)
        self.arcs = {(i, j): m.new_bool_var("") for i in nodes for j in nodes if i != j}
        m.add_multiple_circuit([(i, j, arc) for (i, j), arc in self.arcs.items()])
        self.used = [self.arcs[0, j] for j in self.customers]
        self.carries = [
            {i: self.used[v] if i == v + 1 else m.new_bool_var("") for i in self.customers}
            for v in self.fleet
        ]
        vehicle = [m.new_int_var(0, p.N - 1, "") for _ in nodes]
        for i in self.customers:
            m.add_map_domain(vehicle[i], [carries[i] for carries in self.carries])
        for (i, j), arc in self.arcs.items():
            self.drive(self.arrivals[i] if i else self.leaves[j - 1], i, j).only_enforce_if(arc)
            self.costs.append(SCALE * p.Cost[i][j] * arc)
            if i and j:
                m.add(vehicle[i] == vehicle[j]).only_enforce_if(arc)
        for v, carries in enumerate(self.carries):
            m.add(self.total(v, p.Pallets) <= p.Capacity * self.used[v])
            if p.WeightCapacity is not None:
                m.add(self.total(v, [math.ceil(w) for w in p.Weight]) <= int(p.WeightCapacity))
            for carried in carries.values():
                m.add_implication(carried, self.used[v])

    def total(self, v: int, amounts: list[int]) -> Any:
        return sum(amounts[i] * carried for i, carried in self.carries[v].items() if amounts[i])

    def price_windows(self) -> None:
        p = self.p
        for i in self.customers:
            early, late = (0, 0) if p.Hard[i] else (self.moment(), self.moment())
            self.m.add(self.arrivals[i] + early >= up(p.Earliest[i]))
            if p.Latest[i] is not None:
                self.m.add(self.arrivals[i] - late <= int(SCALE * p.Latest[i]))
            self.costs.append(p.EarlyPrice[i] * early + p.LatePrice[i] * late)

    def queue(self, jobs: list[tuple[Any, Any, Any]], docks: int) -> list[list[Any]]:
        """Gives each job, a start, a length and whether it happens, to one of the docks."""
        at = [[self.m.new_bool_var("") for _ in range(docks)] for _ in jobs]
        ends = [self.m.new_int_var(0, 2 * self.end, "") for _ in jobs]
        for (_, _, happens), choices in zip(jobs, at, strict=True):
            self.m.add(sum(choices) == happens)
        for dock in range(docks):
            self.m.add_no_overlap(
                self.m.new_optional_interval_var(start, length, end, choices[dock], "")
                for (start, length, _), end, choices in zip(jobs, ends, at, strict=True)
            )
        return at

    def unload(self) -> None:
        p = self.p
        starts = [self.m.new_int_var(up(arrival), 2 * self.end, "") for arrival in p.Arrival]
        self.ends = [start + up(work) for start, work in zip(starts, p.Unloading, strict=True)]
        self.inbound = self.queue(
            [(s, up(w), 1) for s, w in zip(starts, p.Unloading, strict=True)], p.InDocks
        )

    def load(self) -> None:
        p, makespan = self.p, self.moment()
        self.starts, jobs = [self.moment() for _ in self.fleet], []
        for v in self.fleet:
            pallets = self.m.new_int_var(0, p.Capacity, "")
            self.m.add(pallets == self.total(v, p.Pallets))
            self.m.add(self.leaves[v] == self.starts[v] + up(p.LoadingTime) * pallets)
            self.m.add(makespan >= self.leaves[v])
            jobs.append((self.starts[v], up(p.LoadingTime) * pallets + up(p.Changeover), self.used[v]))
        self.outbound = self.queue(jobs, p.OutDocks)
        self.costs.append(p.OperatingCost * makespan)

    def transfer(self) -> None:
        """Units are whole here, as they are in the benchmark's instances."""
        p, m = self.p, self.m
        self.units: dict[tuple[int, int], dict[int, Any]] = {}
        for product, sources in enumerate(p.Sources):
            orders = [round(order[product]) for order in p.Demand]
            drawn: dict[int, list[Any]] = {load: [] for load in sources or []}
            for v in self.fleet:
                if any(orders[i] for i in self.carries[v]):
                    for load, draws in drawn.items():
                        draws.append(m.new_int_var(0, round(p.Supply[load][product]), ""))
                        self.units.setdefault((v, load), {})[product] = draws[-1]
                    m.add(sum(draws[-1] for draws in drawn.values()) == self.total(v, orders))
            for load, draws in drawn.items():
                m.add(sum(draws) <= round(p.Supply[load][product]))
        for (v, load), units in self.units.items():
            draws_any = m.new_bool_var("")
            m.add(sum(units.values()) == 0).only_enforce_if(~draws_any)
            m.add(self.starts[v] >= self.ends[load]).only_enforce_if(draws_any)
            for f, inbound in enumerate(self.inbound[load]):
                for h, outbound in enumerate(self.outbound[v]):
                    moving = sum(up(SCALE * p.UnitTimes[product][f][h]) * n for product, n in units.items())
                    waits = m.add(SCALE * (self.starts[v] - self.ends[load]) >= moving)
                    waits.only_enforce_if([draws_any, inbound, outbound])

    def stops(self, solver: cp_model.CpSolver, v: int) -> list[int]:
        if self.routes is not None:
            return self.routes[v]
        following = {i: j for (i, j), arc in self.arcs.items() if i and solver.value(arc)}
        stops = [v + 1]
        while following[stops[-1]]:
            stops.append(following[stops[-1]])
        return stops

    def solve(self, seconds: float) -> dict[str, Any]:
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds, solver.parameters.num_workers = max(1, seconds), WORKERS
        if solver.solve(self.m) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return {}

        def queues(at: list[list[Any]], times: list[Any]) -> list[list[int]]:
            order = sorted(range(len(at)), key=lambda job: solver.value(times[job]))
            return [[job for job in order if solver.value(at[job][dock])] for dock in range(len(at[0]))]

        def tour(v: int) -> dict[str, Any]:
            draws = [
                {"Load": load, "Product": product, "Units": solver.value(n)}
                for load in range(len(self.ends))
                for product, n in self.units.get((v, load), {}).items()
            ]
            return {"Stops": self.stops(solver, v), "Draws": draws}

        outbound = [[tour(v) for v in queue] for queue in queues(self.outbound, self.leaves)]
        draft = {"Inbound": queues(self.inbound, self.ends), "Outbound": outbound}
        return {"Draft": draft, "Bound": solver.best_objective_bound / SCALE}


def main() -> None:
    p, seconds = Problem(**json.load(sys.stdin)), float(sys.argv[2])
    deadline = time.monotonic() + seconds
    schedule = Schedule(p, find_routes(p, seconds / 2) if sys.argv[1] == "routes" else None)
    json.dump(schedule.solve(deadline - time.monotonic()), sys.stdout)


if __name__ == "__main__":
    main()
