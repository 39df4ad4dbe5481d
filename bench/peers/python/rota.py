"""OR-Tools' CP-SAT on the shift scheduling benchmark."""

import time

from ortools.sat.python import cp_model


def forbid_short_runs(model, flags, least):
    """A run that touches either end of the horizon is never too short."""
    for length in range(1, least):
        for first in range(1, len(flags) - length):
            model.add_bool_or([flags[first - 1], *(~flag for flag in flags[first : first + length]), flags[first + length]])


def add_person(model, problem, person):
    """Returns a Boolean for each day and choice that is open to the person. The last choice is a day off."""
    days, shifts = problem["days"], problem["shifts"]
    off = len(shifts)
    allowed = [shift for shift in range(off) if person["most"][shift] > 0]
    row = [{choice: model.new_bool_var("") for choice in ([] if cell["away"] else allowed) + [off]} for cell in person["cells"]]
    for cell in row:
        model.add_exactly_one(cell.values())
    bans = {}
    for shift in allowed:
        bans.setdefault(tuple(shifts[shift]["banned"]), []).append(shift)
        if person["most"][shift] < days:
            model.add(sum(cell.get(shift, 0) for cell in row) <= person["most"][shift])
    for today, tomorrow in zip(row, row[1:]):
        for followers, firsts in bans.items():
            if followers:
                model.add_at_most_one([today[s] for s in firsts if s in today] + [tomorrow[s] for s in followers if s in tomorrow])
    minutes = sum(shifts[shift]["minutes"] * flag for cell in row for shift, flag in cell.items() if shift != off)
    model.add_linear_constraint(minutes, person["leastMinutes"], person["mostMinutes"])
    rests = [cell[off] for cell in row]
    for first in range(days - person["mostDays"]):
        model.add_bool_or(rests[first : first + person["mostDays"] + 1])
    forbid_short_runs(model, [~rest for rest in rests], person["leastDays"])
    forbid_short_runs(model, rests, person["leastDaysOff"])
    weekends = []
    for saturday in range(5, days, 7):
        weekends.append(model.new_bool_var(""))
        for rest in rests[saturday : saturday + 2]:
            model.add_bool_or([rest, weekends[-1]])
    model.add(sum(weekends) <= person["mostWeekends"])
    return row


def solve(problem, seed, deadline):
    model = cp_model.CpModel()
    people = problem["people"]
    rows = [add_person(model, problem, person) for person in people]
    costs = [
        given["costs"][choice] * flag
        for person, row in zip(people, rows)
        for given, cell in zip(person["cells"], row)
        for choice, flag in cell.items()
        if given["costs"][choice]
    ]
    for need in problem["needs"]:
        few, many = model.new_int_var(0, need["least"], ""), model.new_int_var(0, len(people), "")
        model.add(sum(row[need["day"]].get(need["shift"], 0) for row in rows) + few - many == need["least"])
        costs += [need["tooFew"] * few, need["tooMany"] * many]
    model.minimize(sum(costs))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.interleave_search = True
    solver.parameters.random_seed = seed
    solver.parameters.max_time_in_seconds = max(0.01, deadline - time.perf_counter())
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    chosen = [[next(choice for choice, flag in cell.items() if solver.value(flag)) for cell in row] for row in rows]
    # An unfinished search may leave both too few and too many on one shift, so the penalty is counted from the plan.
    soft = sum(cell["costs"][choice] for person, row in zip(people, chosen) for cell, choice in zip(person["cells"], row))
    for need in problem["needs"]:
        extra = sum(row[need["day"]] == need["shift"] for row in chosen) - need["least"]
        soft += extra * need["tooMany"] if extra > 0 else -extra * need["tooFew"]
    names = [shift["name"] for shift in problem["shifts"]] + ["-"]
    lines = [" ".join([person["name"], *(names[choice] for choice in row)]) + "\n" for person, row in zip(people, chosen)]
    return {"plan": "".join(lines), "hard": 0, "soft": soft}
