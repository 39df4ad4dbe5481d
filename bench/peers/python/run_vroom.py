"""VROOM at its highest exploration level, on one thread. It takes no seed, and ends early when its searches are done."""

import json
import tempfile
import time
from datetime import timedelta

import vroom
from deliveries import answer
from protocol import serve

# VROOM's costs have 32 bits. This is still more than a vehicle fewer could ever add in distance.
DEAREST_VEHICLE = 10_000_000


def describe(problem, _seed):
    stops, first, timed = problem["stops"], problem["depots"], problem["timed"]
    # Without times, legs may be coarser, which keeps the costs of a mixed fleet within those bits.
    part = 1 if timed else 100

    def step(at):
        stop = stops[at]
        times = {"service": stop["service"], "time_windows": [stop["window"]]} if timed else {}
        return {"id": at, "location_index": first + at, **times}

    pickups = {stop["pickup"] for stop in stops}
    return problem, {
        "vehicles": [
            {
                "id": at,
                "start_index": vehicle["depot"],
                "end_index": vehicle["depot"],
                "capacity": [vehicle["capacity"]],
                "costs": {"fixed": min(vehicle["fixed"] // part, DEAREST_VEHICLE), "per_hour": 3600 * vehicle["rate"]},
                **({"time_window": vehicle["shift"]} if timed else {}),
            }
            for at, vehicle in enumerate(problem["vehicles"])
        ],
        "jobs": [
            {**step(at), "delivery": [stop["demand"]]}
            for at, stop in enumerate(stops)
            if stop["pickup"] is None and at not in pickups
        ],
        "shipments": [
            {"pickup": step(stop["pickup"]), "delivery": step(at), "amount": [stop["demand"]]}
            for at, stop in enumerate(stops)
            if stop["pickup"] is not None
        ],
        "matrices": {"car": {"durations": [[round(leg / part) for leg in row] for row in problem["legs"]]}},
    }


def solve(described, _seed, deadline):
    problem, given = described
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(given, file)
        file.flush()
        instance = vroom.Input.from_json(file.name)
    left = timedelta(seconds=max(0.1, deadline - time.perf_counter()))
    found = instance.solve(exploration_level=5, nb_threads=1, timeout=left).to_dict()
    if found["unassigned"]:
        return None
    tasks = ("job", "pickup", "delivery")
    return answer(problem, {route["vehicle"]: [step["id"] for step in route["steps"] if step["type"] in tasks] for route in found["routes"]})


serve({"deliveries": (solve, describe)})
