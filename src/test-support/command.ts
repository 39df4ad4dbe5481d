import { type ChildProcess, execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, onTestFinished } from "vitest";

export const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

export interface Outcome {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Watched {
  readonly child: ChildProcess;
  readonly done: Promise<Outcome>;
  until(pattern: RegExp): Promise<void>;
}

/** Runs the built command in a scratch folder, which also stands in for the catalogue, so nothing is downloaded. */
export class Sandbox {
  readonly folder = mkdtempSync(join(tmpdir(), "plansmith-"));
  private readonly datasets: string;

  /** Make it while tests are collected: it clears up after them. */
  constructor(datasets?: string) {
    this.datasets = datasets ?? this.folder;
    afterAll(() => rmSync(this.folder, { recursive: true, force: true }));
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  /** Lets modules in the folder import the built package. */
  install(): void {
    mkdirSync(this.path("node_modules"));
    symlinkSync(fileURLToPath(new URL("../..", import.meta.url)), this.path("node_modules/plansmith"), "junction");
  }

  start(args: readonly string[], nodeFlags: readonly string[] = []): { child: ChildProcess; done: Promise<Outcome> } {
    const env = { ...process.env, PLANSMITH_DATASETS: this.datasets, TERM: "xterm" };
    let finish: (outcome: Outcome) => void;
    const done = new Promise<Outcome>((resolve) => {
      finish = resolve;
    });
    const options = { cwd: this.folder, env, timeout: 100_000, maxBuffer: 2 ** 26, killSignal: "SIGKILL" } as const;
    const child = execFile(process.execPath, [...nodeFlags, COMMAND, ...args], options, (_, stdout, stderr) =>
      finish({ code: child.exitCode, stdout, stderr }),
    );
    return { child, done };
  }

  /** Starts the command, and lets a test wait for what it prints. It is killed when the test is over. */
  watch(...args: string[]): Watched {
    const { child, done } = this.start(args);
    let printed = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream?.on("data", (text) => {
        printed += text;
      });
    }
    onTestFinished(() => void child.kill("SIGKILL"));
    const until = (pattern: RegExp): Promise<void> =>
      expect.poll(() => printed, { timeout: 60_000, interval: 20 }).toMatch(pattern);
    return { child, done, until };
  }

  run(...args: string[]): Promise<Outcome> {
    return this.start(args).done;
  }

  /** What a successful run prints with `--json`. */
  async json(...args: string[]): Promise<Record<string, unknown>> {
    const { code, stdout, stderr } = await this.run(...args, "--json");
    // A notice names what a file holds and the rules do not score.
    expect({ code, stderr: stderr.replace(/^plansmith: notice: .*\n/gm, "") }).toEqual({ code: 0, stderr: "" });
    return JSON.parse(stdout);
  }
}
