import type { Data } from "../../planner/index.ts";
import type { settings, tables } from "./tables.ts";

export type Cloud = Data<typeof tables, typeof settings>;
export type Computer = Cloud["computers"][number];
export type Process = Cloud["processes"][number];
export type Resources = Pick<Computer, "cpu" | "memory" | "network">;
