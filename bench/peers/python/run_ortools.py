"""OR-Tools' routing library with guided local search. Legs and demands are tables, so no Python runs in the search."""

import random
import time

from deliveries import answer
from ortools.constraint_solver import pywrapcp, routing_enums_pb2
from protocol import serve

STARTS = routing_enums_pb2.FirstSolutionStrategy
LEFT_OUT = 10**11


def shuffle(problem, seed):
    """The routing search takes no seed, so the seed renumbers the customers instead."""
    order = list(range(1, len(problem["legs"])))
    random.Random(seed).shuffle(order)
    order.insert(0, 0)
    legs = [[row[to] for to in order] for row in (problem["legs"][at] for at in order)]
    return {**problem, "order": order, "legs": legs, "demands": [problem["demands"][at] for at in order]}


def solve(problem, _seed, deadline):
    order, vehicles = problem["order"], problem["vehicles"]
    manager = pywrapcp.RoutingIndexManager(len(order), vehicles, 0)
    routing = pywrapcp.RoutingModel(manager)
    routing.SetArcCostEvaluatorOfAllVehicles(routing.RegisterTransitMatrix(problem["legs"]))
    if "capacity" in problem:
        routing.AddDimension(routing.RegisterUnaryTransitVector(problem["demands"]), 0, problem["capacity"], True, "load")

    found = search(routing, STARTS.PARALLEL_SAVINGS if vehicles > 1 else STARTS.CHRISTOFIDES, deadline)
    if not found:
        return None
    routes = [[order[node] for node in route_of(manager, routing, found, vehicle)] for vehicle in range(vehicles)]
    return routes, 0, found.ObjectiveValue()


def search(routing, start, deadline):
    settings = pywrapcp.DefaultRoutingSearchParameters()
    settings.first_solution_strategy = start
    settings.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    settings.time_limit.FromMilliseconds(max(1, round(1000 * (deadline - time.perf_counter()))))
    return routing.SolveWithParameters(settings)


def route_of(manager, routing, found, vehicle):
    at = found.Value(routing.NextVar(routing.Start(vehicle)))
    while not routing.IsEnd(at):
        yield manager.IndexToNode(at)
        at = found.Value(routing.NextVar(at))


def solve_deliveries(problem, _seed, deadline):
    stops, vehicles, legs, first = problem["stops"], problem["vehicles"], problem["legs"], problem["depots"]
    homes = [vehicle["depot"] for vehicle in vehicles]
    manager = pywrapcp.RoutingIndexManager(len(legs), len(vehicles), homes, homes)
    routing = pywrapcp.RoutingModel(manager)
    rates = {vehicle["rate"] for vehicle in vehicles}
    costs = {rate: routing.RegisterTransitMatrix([[rate * leg for leg in row] for row in legs]) for rate in rates}
    for at, vehicle in enumerate(vehicles):
        routing.SetArcCostEvaluatorOfVehicle(costs[vehicle["rate"]], at)
        routing.SetFixedCostOfVehicle(vehicle["fixed"], at)

    demands = [stop["demand"] for stop in stops]
    for at, stop in enumerate(stops):
        if stop["pickup"] is not None:
            demands[stop["pickup"]], demands[at] = stop["demand"], -stop["demand"]
    load = routing.RegisterUnaryTransitVector([0] * first + demands)
    routing.AddDimensionWithVehicleCapacity(load, 0, [vehicle["capacity"] for vehicle in vehicles], True, "load")

    indexes = [manager.NodeToIndex(first + at) for at in range(len(stops))]
    if problem["timed"]:
        services = [0] * first + [stop["service"] for stop in stops]
        horizon = max(vehicle["shift"][1] for vehicle in vehicles)
        transits = routing.RegisterTransitMatrix([[service + leg for leg in row] for service, row in zip(services, legs)])
        routing.AddDimension(transits, horizon, horizon, False, "time")
        clock = routing.GetDimensionOrDie("time")
        for index, stop in zip(indexes, stops):
            clock.CumulVar(index).SetRange(*stop["window"])
        for at, vehicle in enumerate(vehicles):
            for end in (routing.Start(at), routing.End(at)):
                clock.CumulVar(end).SetRange(*vehicle["shift"])
            if vehicle["longest"] is not None:
                clock.SetSpanUpperBoundForVehicle(vehicle["longest"], at)
    for at, vehicle in enumerate(vehicles):
        for stop in vehicle["barred"]:
            routing.VehicleVar(indexes[stop]).RemoveValue(at)
    for index, stop in zip(indexes, stops):
        # A first plan is found far more often where stops may be left out, at a price that no good plan pays.
        routing.AddDisjunction([index], LEFT_OUT if stop["prize"] is None else stop["prize"])
        if stop["pickup"] is not None:
            pickup = indexes[stop["pickup"]]
            routing.AddPickupAndDelivery(pickup, index)
            routing.solver().Add(routing.VehicleVar(pickup) == routing.VehicleVar(index))
            routing.solver().Add(clock.CumulVar(pickup) <= clock.CumulVar(index))

    found = search(routing, STARTS.PARALLEL_CHEAPEST_INSERTION, deadline)
    if not found:
        return None
    routes = {at: [node - first for node in route_of(manager, routing, found, at)] for at in range(len(vehicles))}
    served = {stop for route in routes.values() for stop in route}
    is_whole = all(at in served or stop["prize"] is not None for at, stop in enumerate(stops))
    return answer(problem, routes) if is_whole else None


serve({"vehicle-routing": (solve, shuffle), "tsp": (solve, shuffle), "deliveries": (solve_deliveries, lambda problem, _seed: problem)})
