import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import type { Answer, Request } from "./protocol.ts";

/** The last core that this process may use, where there is a `taskset` to pin with. */
export function spareCore(): string | undefined {
  const { status, stdout } = spawnSync("taskset", ["--cpu-list", "--pid", String(process.pid)], { encoding: "utf8" });
  return status === 0 ? /(\d+)\s*$/.exec(stdout)?.[1] : undefined;
}

const TICKS_PER_SECOND = 100;

/** A running solver. It ends by itself once its input closes, so none outlives the benchmark by more than a run. */
export class SolverProcess {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly lines: AsyncIterator<string>;
  private readonly closed: Promise<unknown>;
  private complaints = "";

  constructor([program, ...parameters]: readonly string[]) {
    this.child = spawn(program, parameters, { env: { ...process.env, OMP_NUM_THREADS: "1" } });
    this.closed = new Promise((resolve) => this.child.once("close", resolve));
    const note = (what: unknown): void => {
      this.complaints += String(what);
    };
    this.child.on("error", note).stderr.on("data", note);
    this.child.stdin.on("error", note);
    this.lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
  }

  /** Confines all its threads to one core, those of the compiler and the garbage collector too. */
  pin(core: string): void {
    // It fails when a thread ends just as its turn comes.
    for (let tries = 0; tries < 3; tries++) {
      if (spawnSync("taskset", ["--all-tasks", "--cpu-list", "--pid", core, `${this.child.pid}`]).status === 0) return;
    }
    throw new Error(`taskset could not pin the solver to core ${core}. ${this.complaints}`);
  }

  /** The processor time that it has had, where the system tells. */
  get processorSeconds(): number | undefined {
    const path = `/proc/${this.child.pid}/stat`;
    if (!existsSync(path)) return undefined;
    const [user, system] = readFileSync(path, "utf8").split(") ")[1].split(" ").slice(11, 13);
    return (Number(user) + Number(system)) / TICKS_PER_SECOND;
  }

  async ask(request: Request): Promise<Answer> {
    const patience = 3 * request.seconds + 120;
    const watchdog = setTimeout(() => {
      this.complaints += `It gave no answer within ${patience} s.`;
      this.child.kill();
    }, 1000 * patience);
    this.child.stdin.write(`${JSON.stringify(request)}\n`);
    const { done, value } = await this.lines.next().finally(() => clearTimeout(watchdog));
    if (!done) return JSON.parse(value);
    await this.closed;
    throw new Error(`The solver ended early. ${this.complaints.slice(0, 4000)}`);
  }

  async end(): Promise<void> {
    this.child.kill();
    await this.closed;
  }
}
