import { ConfigError, type Scored, type SolverEvent } from "../engine/index.ts";
import { isBundled } from "../examples/registry.ts";
import type { Planner } from "../planner/planner.ts";
import { onInterruption, startWatchdog } from "./interruption.ts";
import { savePlan } from "./output.ts";
import { complain, notify } from "./terminal.ts";

/** A problem that takes longer than this to set up may also keep the solver from listening for long. */
const SLOW_SECONDS = 0.5;

/** Follows a run, so that its best plan gets to `--out` however the run ends. */
export class Rescue {
  private readonly stopper = new AbortController();
  readonly signal: AbortSignal = this.stopper.signal;
  private best: Scored<unknown> | undefined;
  private listening = false;
  private endWatchdog: (() => void) | undefined;

  constructor(
    private readonly example: Planner<unknown>,
    private readonly out: string | undefined,
  ) {}

  /** Until the first event there is nothing to save, so a signal ends the process at once, even while it sets up. */
  hear(event: SolverEvent<unknown>): void {
    if (event.type === "best") this.best = event;
    if (this.listening) return;
    this.listening = true;
    onInterruption(() => this.stopper.abort());
    if (isBundled(this.example) && event.seconds < SLOW_SECONDS) return;
    this.endWatchdog = startWatchdog(async (code) => {
      complain("The run was broken off.");
      await this.save(this.best);
      process.exit(code);
    });
  }

  /** Saves what a failed run had found, and throws its error on. */
  async after(error: unknown): Promise<never> {
    if (error instanceof ConfigError) throw error;
    await this.save((error as { best?: Scored<unknown> } | undefined)?.best ?? this.best);
    throw error;
  }

  close(): void {
    this.endWatchdog?.();
  }

  private async save(best: Scored<unknown> | undefined): Promise<void> {
    if (!best || this.out === undefined) return;
    try {
      await savePlan(this.out, this.example, best);
      notify(`the best plan up to the fault scores ${best.score}, and has been saved.`);
    } catch (error) {
      // This must not take the place of what went wrong first.
      complain(error instanceof Error ? error.message : String(error));
    }
  }
}
