"""PyVRP with its default settings."""

import time

import numpy as np
import pyvrp
from deliveries import answer, kinds_of
from protocol import serve
from pyvrp.constants import MAX_VALUE


def solve(problem, seed, deadline):
    legs, demands = problem["legs"], problem["demands"]
    loaded = "capacity" in problem
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(x, y) for x, y in problem["points"]],
        clients=[pyvrp.Client(at, delivery=[demands[at]] if loaded else []) for at in range(1, len(legs))],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[pyvrp.VehicleType(problem["vehicles"], capacity=[problem["capacity"]] if loaded else [])],
        distance_matrices=[legs],
        duration_matrices=[np.zeros_like(legs)],
    )
    best = pyvrp.solve(data, lambda _cost: time.perf_counter() >= deadline, seed=seed, collect_stats=False).best
    routes = [[stop.idx + 1 for stop in route if stop.is_client()] for route in best.routes()]
    return routes, sum(best.excess_load()), best.distance()


def solve_deliveries(problem, seed, deadline):
    stops, vehicles, first, timed = problem["stops"], problem["vehicles"], problem["depots"], problem["timed"]
    pickups = {stop["pickup"] for stop in stops}
    singles = [at for at, stop in enumerate(stops) if stop["pickup"] is None and at not in pickups]
    shipped = [at for at, stop in enumerate(stops) if stop["pickup"] is not None]
    kinds = kinds_of(vehicles)
    barred = list(dict.fromkeys(tuple(vehicle["barred"]) for vehicle in vehicles))

    # Its own reader scales loads as it does legs. Otherwise its highest price on overload would be too low.
    parts = problem["scale"]

    def times(at):
        return (*stops[at]["window"], stops[at]["service"])

    def client(at):
        stop = stops[at]
        timing = dict(zip(("tw_early", "tw_late", "service_duration"), times(at))) if timed else {}
        prize = stop["prize"]
        return pyvrp.Client(first + at, [parts * stop["demand"]], prize=prize or 0, required=prize is None, **timing)

    def vehicle_type(kind):
        vehicle = vehicles[kind[0]]
        timing = dict(zip(("tw_early", "tw_late"), vehicle["shift"])) if timed else {}
        if vehicle["longest"] is not None:
            timing["shift_duration"] = vehicle["longest"]
        home, profile = vehicle["depot"], barred.index(tuple(vehicle["barred"]))
        costs = {"fixed_cost": vehicle["fixed"], "unit_distance_cost": vehicle["rate"]}
        return pyvrp.VehicleType(len(kind), [parts * vehicle["capacity"]], home, home, profile=profile, **costs, **timing)

    def profile(closed):
        """As PyVRP's own reader has it: the legs of a stop that is barred are too long to drive."""
        legs = np.array(problem["legs"], dtype=np.int64)
        places = [first + at for at in closed]
        legs[places, :] = legs[:, places] = MAX_VALUE
        np.fill_diagonal(legs, 0)
        return legs

    matrices = [profile(closed) for closed in barred]
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(x, y) for x, y in problem["points"]],
        clients=[client(at) for at in singles],
        depots=[pyvrp.Depot(at) for at in range(first)],
        vehicle_types=[vehicle_type(kind) for kind in kinds],
        distance_matrices=matrices,
        duration_matrices=matrices if timed else [np.zeros_like(legs) for legs in matrices],
        shipments=[
            pyvrp.Shipment(first + stops[at]["pickup"], first + at, *times(stops[at]["pickup"]), *times(at), [parts * stops[at]["demand"]])
            for at in shipped
        ],
    )
    best = pyvrp.solve(data, lambda _cost: time.perf_counter() >= deadline, seed=seed, collect_stats=False).best
    if not best.is_feasible():
        return None

    def stop_of(activity):
        if activity.is_client():
            return singles[activity.idx]
        return shipped[activity.idx] if activity.is_delivery() else stops[shipped[activity.idx]]["pickup"]

    routes = {kinds[route.vehicle_type()].pop(): [stop_of(one) for one in route if not one.is_depot()] for route in best.routes()}
    return answer(problem, routes)


PLAIN = solve, lambda problem, _seed: {**problem, "legs": np.array(problem["legs"], dtype=np.int64)}
serve({"vehicle-routing": PLAIN, "tsp": PLAIN, "deliveries": (solve_deliveries, lambda problem, _seed: problem)})
