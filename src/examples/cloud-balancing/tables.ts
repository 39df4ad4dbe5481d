import { namesOf } from "../../formats/names.ts";
import { flag, number, optional, required, text } from "../../formats/sheets/table.ts";
import { ALLOW_UNASSIGNED, type Layout, Positions, PROBLEM_NAME } from "../../planner/layout.ts";
import type { Cloud } from "./problem.ts";

type Saved = Record<"computers" | "processes", readonly { readonly name: string }[]>;

const RESOURCES = [
  number("cpu", "CPU", { also: ["CPUs", "CPU power", "Cores", "Required CPU", "Required CPU power"] }),
  number("memory", "Memory", { also: ["RAM", "Required memory"] }),
  number("network", "Network", { also: ["Bandwidth", "Network bandwidth", "Required network bandwidth"] }),
];

export const layout: Layout<Cloud, Saved> = {
  settings: [
    PROBLEM_NAME,
    flag("services", "Services", { help: "Whether the rules on services and buildings count." }),
    ALLOW_UNASSIGNED,
  ],
  tables: [
    {
      key: "computers",
      name: "Computers",
      help: "What each computer can carry, and what it costs once it runs anything.",
      required,
      columns: [
        text("name", "Computer", { also: ["Name"] }),
        ...RESOURCES,
        number("cost", "Cost", { also: ["Price"] }),
        text("building", "Building", { optional }),
      ],
    },
    {
      key: "processes",
      name: "Processes",
      help: "What each process needs.",
      required,
      mayBeEmpty: true,
      columns: [text("name", "Process", { also: ["Name"] }), ...RESOURCES, text("service", "Service", { optional })],
    },
  ],
  plan: [text("process", "Process"), text("computer", "Computer")],
  planRows: ({ processes }) => processes.map(({ name, computer }) => ({ process: name, computer: computer?.name })),
  withPlan(saved, each) {
    const computers = new Positions("computer", namesOf(saved.computers));
    const positions = new Positions("process", namesOf(saved.processes));
    const processes: object[] = [...saved.processes];
    each(({ process, computer }) => {
      const at = positions.take(process);
      if (computer.optional)
        processes[at] = { ...processes[at], computer: saved.computers[computers.find(computer)].name };
    });
    return { ...saved, processes };
  },
};
