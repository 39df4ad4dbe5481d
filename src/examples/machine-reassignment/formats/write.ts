import { assigned } from "../../shared/assigned.ts";
import type { Cluster } from "../problem.ts";

export const writePlan = ({ processes }: Cluster): string =>
  `${processes.map(({ machine }) => assigned(machine).index).join(" ")}\n`;
