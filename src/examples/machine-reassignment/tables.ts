import type { Json } from "../../formats/json.ts";
import { namesOf } from "../../formats/names.ts";
import { derived, flag, number, required, text } from "../../formats/sheets/table.ts";
import { childrenOf, type Layout, Positions, PROBLEM_NAME } from "../../planner/layout.ts";
import type { Cluster } from "./problem.ts";

interface Saved {
  readonly machines: readonly { readonly name: string; readonly moveCosts: string }[];
  readonly services: readonly { readonly name: string; readonly dependsOn: readonly string[] }[];
  readonly processes: readonly { readonly name: string }[];
}

export const layout: Layout<Cluster, Saved> = {
  settings: [
    PROBLEM_NAME,
    number("moveWeights.process", "Process move weight", {
      help: "Multiplies the move costs of the processes that move.",
    }),
    number("moveWeights.service", "Service move weight", {
      help: "Multiplies the most processes that move in any one service.",
    }),
    number("moveWeights.machine", "Machine move weight", { help: "Multiplies the costs of moving between machines." }),
  ],
  tables: [
    {
      key: "resources",
      namedBy: ["name"],
      name: "Resources",
      help: "A process that moves holds a transient resource on both machines.",
      required,
      columns: [text("name", "Resource"), flag("transient", "Transient"), number("loadWeight", "Load weight")],
    },
    {
      key: "machines",
      namedBy: ["name"],
      name: "Machines",
      help: "Load above the safe capacity costs. Neighbourhoods and locations go by numbers.",
      required,
      columns: [
        text("name", "Machine"),
        number("neighborhood", "Neighbourhood", { also: ["Neighborhood"] }),
        number("location", "Location"),
      ],
      spreads: [
        { key: "capacities", prefix: "Capacity: ", over: "resources" },
        { key: "safetyCapacities", prefix: "Safe capacity: ", over: "resources" },
        { key: "moveCosts", prefix: "Move cost to ", over: "machines" },
      ],
    },
    {
      key: "services",
      namedBy: ["name"],
      name: "Services",
      help: "How many locations each service's processes have to be spread over.",
      required,
      mayBeEmpty: true,
      columns: [text("name", "Service"), number("spread", "Spread")],
    },
    {
      key: "dependencies",
      name: "Dependencies",
      help: "A service can run only in neighbourhoods where those that it depends on run.",
      columns: [
        text("service", "Service", { refersTo: "services" }),
        text("other", "Depends on", { refersTo: "services" }),
      ],
    },
    {
      key: "processes",
      namedBy: ["name"],
      name: "Processes",
      help: "Where each process runs now, and what it needs.",
      required,
      mayBeEmpty: true,
      columns: [
        text("name", "Process"),
        text("service", "Service", { refersTo: "services" }),
        text("initial", "Initial machine", { refersTo: "machines" }),
        number("moveCost", "Move cost"),
      ],
      spreads: [{ key: "needs", prefix: "Needs: ", over: "resources" }],
    },
    {
      key: "balances",
      name: "Balances",
      help: "For each free unit of the first resource, a machine should have so many of the second free.",
      columns: [
        text("first", "First resource", { refersTo: "resources" }),
        text("second", "Second resource", { refersTo: "resources" }),
        number("ratio", "Ratio"),
        number("weight", "Weight"),
      ],
    },
  ],
  flatten: ({ machines, services }) => ({
    machines: machines.map((machine) => ({ ...machine, moveCosts: machine.moveCosts.split(" ").map(Number) })),
    dependencies: services.flatMap(({ name, dependsOn }) => dependsOn.map((other) => ({ service: name, other }))),
  }),
  nest(settings, { machines, services, dependencies, ...tables }) {
    const needed = childrenOf(
      "service",
      services.map(({ name }) => name),
      dependencies,
      "service",
    );
    const joined = (costs: Json): string =>
      costs
        .list()
        .map((cost) => cost.integer())
        .join(" ");
    return {
      ...settings,
      ...tables,
      machines: machines.map((one) => ({ ...one, moveCosts: one.moveCosts.standingFor(joined(one.moveCosts)) })),
      services: services.map((service, at) => ({ ...service, dependsOn: needed[at].map(({ other }) => other) })),
    };
  },

  plan: [
    text("process", "Process", { refersTo: "processes" }),
    text("machine", "Machine", { refersTo: "machines" }),
    text("from", "Moved from", { derived }),
  ],
  planRows: ({ processes }) =>
    processes.map(({ name, machine, initial }) => ({
      process: name,
      machine: machine?.name,
      from: machine === initial ? undefined : initial.name,
    })),
  withPlan(saved, each) {
    const machines = new Positions("machine", namesOf(saved.machines));
    const positions = new Positions("process", namesOf(saved.processes));
    const processes: object[] = [...saved.processes];
    each(({ process, machine }) => {
      const at = positions.take(process);
      if (machine.optional) processes[at] = { ...processes[at], machine: saved.machines[machines.find(machine)].name };
    });
    return { ...saved, processes };
  },
};
