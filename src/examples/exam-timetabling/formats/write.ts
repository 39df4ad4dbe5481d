import { assigned } from "../../shared/assigned.ts";
import type { Session } from "../problem.ts";

export const writePlan = ({ exams, rooms }: Session): string =>
  exams.map(({ period, room }) => `${assigned(period).index}, ${rooms.indexOf(assigned(room))}\n`).join("");
