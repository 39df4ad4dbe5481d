"""Answers each line of standard input, a request, with a line of standard output. See protocol.ts."""

import json
import sys
import time


def serve(models):
    """
    For each example, two functions. `prepare(problem, seed)` converts the input, before the clock starts.
    `solve(problem, seed, deadline)` returns the fields of an answer, or None, or for a plain fleet or a tour,
    the routes without the depot, the overload and the distance.
    """
    for line in sys.stdin:
        request = json.loads(line)
        solve, prepare = models[request["example"]]
        problem = prepare(request["problem"], request["seed"])
        started = time.perf_counter()
        found = solve(problem, request["seed"], started + request["seconds"])
        answer = {"seconds": time.perf_counter() - started}
        if isinstance(found, dict):
            answer.update(found)
        elif found:
            routes, hard, soft = found
            write = write_tour if request["example"] == "tsp" else write_routes
            answer.update(plan=write(routes, soft), hard=hard, soft=soft)
        print(json.dumps(answer), flush=True)


def write_routes(routes, distance):
    lines = [f"Route #{at}: {' '.join(map(str, route))}\n" for at, route in enumerate(filter(None, routes), 1)]
    return f"{''.join(lines)}Cost {distance}\n"


def write_tour(routes, _distance):
    tour = [0, *routes[0]]
    cities = "".join(f"{place + 1}\n" for place in tour)
    return f"TYPE : TOUR\nDIMENSION : {len(tour)}\nTOUR_SECTION\n{cities}-1\nEOF\n"
