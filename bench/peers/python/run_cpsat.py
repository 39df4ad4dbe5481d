"""OR-Tools' CP-SAT with one worker, on the model that PyJobShop builds."""

import time

import rota
from protocol import serve
from pyjobshop import Model


def build(problem, seed):
    model = Model()
    machines = [model.add_machine() for _ in range(problem["machines"])]
    resources = [model.add_renewable(capacity) for capacity in problem["capacities"]]
    resources += [model.add_consumable(budget) for budget in problem["budgets"]]
    tasks = [model.add_task() for _ in problem["tasks"]]
    labels = []
    for task, given in zip(tasks, problem["tasks"]):
        for mode in given["modes"]:
            used = [machines[mode["machine"]]] if "machine" in mode else resources
            model.add_mode(task, used, mode["duration"], mode.get("needs"))
            labels.append(mode["label"])
        for before in given["after"]:
            model.add_end_before_start(tasks[before], task)
    return model, labels


def solve(built, seed, deadline):
    model, labels = built
    result = model.solve("ortools", deadline - time.perf_counter(), display=False, num_workers=1, random_seed=seed)
    if not result.best.tasks:
        return None
    plan = "".join(f"{labels[task.mode]} {task.start}\n" for task in result.best.tasks)
    return {"plan": plan, "hard": 0, "soft": round(result.objective)}


serve({"job-shop": (solve, build), "project-scheduling": (solve, build), "staff-rota": (rota.solve, lambda problem, _: problem)})
