import { assigned } from "../../shared/assigned.ts";
import type { Cloud } from "../problem.ts";

export function writePlan({ computers, processes }: Cloud): string {
  const positions = new Map(computers.map((computer, position) => [computer, position]));
  return `${processes.map(({ computer }) => positions.get(assigned(computer))).join(" ")}\n`;
}
