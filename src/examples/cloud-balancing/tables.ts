import { flag, one, table, text, whole } from "../../planner/index.ts";

const resources = {
  cpu: whole().title("CPU").also("CPUs", "CPU power", "Cores", "Required CPU", "Required CPU power"),
  memory: whole().also("RAM", "Required memory"),
  network: whole().also("Bandwidth", "Network bandwidth", "Required network bandwidth"),
};

export const settings = {
  services: flag().optional().help("Whether the rules on services and buildings count."),
  allowUnassigned: flag().optional().help("Whether work that does not fit may be left out of the plan."),
};

export const tables = {
  computers: table(
    { name: text().uniqueKey(), ...resources, cost: whole().also("Price"), building: text().optional() },
    { least: 1, help: "What each computer can carry, and what it costs once it runs anything." },
  ),
  processes: table(
    { name: text().uniqueKey(), ...resources, service: text().optional(), computer: one("computers").planned() },
    { help: "What each process needs." },
  ),
};
