import { assigned } from "../../shared/assigned.ts";
import type { Board } from "../problem.ts";

export const writePlan = ({ queens }: Board): string => `${queens.map(({ row }) => assigned(row)).join(" ")}\n`;
