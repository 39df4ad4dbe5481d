import type { WriteStream } from "node:tty";
import type { PhaseConfig, SolverEvent } from "../engine/index.ts";
import { movesPerSecond } from "./report.ts";
import { grouped } from "./terminal.ts";

const PHASES: Partial<Record<PhaseConfig["type"], string>> = { construction: "building" };
const START_OVER = "\r\x1b[2K";

/** One line on a terminal that follows the run. */
export class ProgressLine {
  private readonly terminal: WriteStream;
  private activity = "";
  private best = "";

  constructor(terminal: WriteStream) {
    this.terminal = terminal;
  }

  readonly show = (event: SolverEvent<unknown>): void => {
    if (event.type === "phase") this.activity = PHASES[event.phase.type] ?? "searching";
    if (event.type === "best") this.best = `best ${event.score} at ${event.seconds.toFixed(1)} s`;
    const speed = event.moves > 0 ? `${grouped(movesPerSecond(event))} moves/s` : "";
    const line = [`${event.seconds.toFixed(1)} s`, this.activity, this.best, speed].filter(Boolean).join("  ");
    // A line that wraps could not be overwritten.
    this.terminal.write(START_OVER + line.slice(0, (this.terminal.columns || 80) - 1));
  };

  clear(): void {
    this.terminal.write(START_OVER);
  }
}
