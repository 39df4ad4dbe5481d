"""
What the peers share for the planner of deliveries. Places are the depots and then the stops, as in deliveries.ts.
A plan is a dictionary from a vehicle's position to the positions of its stops.
"""


def answer(problem, routes):
    """A plan that its solver holds to be feasible, as a solution file with its cost. The checker has the last word."""
    stops, vehicles, legs, first = problem["stops"], problem["vehicles"], problem["legs"], problem["depots"]
    served = {stop for route in routes.values() for stop in route}
    cost = sum(stop["prize"] or 0 for at, stop in enumerate(stops) if at not in served)
    lines = []
    for at, route in sorted(routes.items()):
        if not route:
            continue
        vehicle = vehicles[at]
        path = [vehicle["depot"], *(first + stop for stop in route), vehicle["depot"]]
        cost += vehicle["fixed"] + vehicle["rate"] * sum(legs[a][b] for a, b in zip(path, path[1:]))
        lines.append(f"Route #{at + 1}: {' '.join(str(stops[stop]['number']) for stop in route)}\n")
    return {"plan": "".join(lines), "hard": 0, "soft": cost}


def kinds_of(vehicles):
    """The positions of equal vehicles, kind by kind."""
    kinds = {}
    for at, vehicle in enumerate(vehicles):
        kinds.setdefault(repr(vehicle), []).append(at)
    return list(kinds.values())
