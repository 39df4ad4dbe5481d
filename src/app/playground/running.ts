import { create } from "zustand";
import type { MoveKind } from "../../engine/index.ts";
import { type Fault, type Message, MOST, type Report } from "../../sandbox/protocol.ts";
import { Sandbox } from "./sandbox.ts";

/** How long a run has to hand in its best plan after Stop. */
const GRACE_MILLISECONDS = 1000;
const SILENCE_MILLISECONDS = 4000;

export interface Run {
  /** The text that was run, which the faults' lines refer to. */
  readonly code: string;
  readonly stage: "starting" | "running" | "stopping" | "over";
  /** The engine's reason for the end, or `failed`. It comes from the sandbox, so it may be any text. */
  readonly reason?: string;
  /** Nothing has been heard for a while. */
  readonly silent?: boolean;
  readonly seconds?: number;
  readonly moves?: number;
  readonly report?: Report;
  readonly moveKinds?: readonly MoveKind[];
  readonly error?: Fault;
  readonly warnings: readonly Fault[];
  readonly output: readonly string[];
}

export const useRun = create<{ run?: Run }>(() => ({}));

let sandbox: Sandbox | undefined;
let silence: number | undefined;
let grace: number | undefined;

const update = (change: (run: Run) => Partial<Run>): void =>
  useRun.setState(({ run }) => ({ run: run && { ...run, ...change(run) } }));

function finish(reason: string, error?: Fault): void {
  sandbox?.kill();
  sandbox = undefined;
  clearTimeout(silence);
  clearTimeout(grace);
  update(() => ({ stage: "over", silent: false, reason, error }));
}

function listen(): void {
  clearTimeout(silence);
  silence = window.setTimeout(() => update(() => ({ silent: true })), SILENCE_MILLISECONDS);
}

function changeBy(message: Message, run: Run): Partial<Run> {
  switch (message.type) {
    case "started":
      return run.stage === "starting" ? { stage: "running" } : {};
    case "warning":
      return { warnings: [...run.warnings, message.fault].slice(0, MOST.listed) };
    case "log":
      return { output: [...run.output, message.text].slice(0, MOST.logLines) };
    case "progress":
      return {
        seconds: message.seconds,
        moves: message.moves,
        report: message.report ?? run.report,
        moveKinds: message.moveKinds ?? run.moveKinds,
      };
    default:
      return {};
  }
}

function hear(message: Message): void {
  if (message.type === "end") finish(message.reason);
  else if (message.type === "failed") finish("failed", message.fault);
  else {
    listen();
    update((run) => ({ ...changeBy(message, run), silent: false }));
  }
}

export function start(code: string): void {
  forget();
  useRun.setState({ run: { code, stage: "starting", warnings: [], output: [] } });
  sandbox = new Sandbox(code, hear);
  listen();
}

export function stop(): void {
  if (!sandbox || useRun.getState().run?.stage === "stopping") return;
  sandbox.stop();
  update(() => ({ stage: "stopping" }));
  grace = window.setTimeout(finish, GRACE_MILLISECONDS, "aborted");
}

/** Ends any run at once, and drops what it found. */
export function forget(): void {
  finish("aborted");
  useRun.setState({ run: undefined });
}
