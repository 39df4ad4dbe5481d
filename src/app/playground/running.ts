import { create } from "zustand";
import { type Fault, MOST, type Note } from "../../sandbox/notes.ts";
import { navigate, useAddress } from "../state/address.ts";
import { type Host, useHost, type WorkerHandle } from "../state/host.ts";
import { hostPlanner } from "../state/hosting.ts";
import { messageOf } from "../state/notice.ts";
import { solve } from "../state/solving.ts";
import { isRunning, useWorkspace } from "../state/workspace.ts";
import { keyOf, whileStarting } from "./drafts.ts";
import { startSandbox } from "./sandbox.ts";

/** One text of a draft, from when it is handed to the sandbox. */
export interface Attempt {
  readonly key: string;
  /** What the faults' lines refer to. */
  readonly code: string;
  readonly stage: "starting" | "loading" | "taken" | "refused";
  readonly error?: Fault;
  readonly warnings: readonly Fault[];
  readonly output: readonly string[];
}

/** `host` is the last code that ran, which the workspace shows. */
export const useRunning = create<{ attempt?: Attempt; host?: Host }>(() => ({}));

/** Ends the sandbox of an attempt that is still under way. */
let callOff: (() => void) | undefined;
let wantsSolving = false;

function heard(note: Note, { stage, error, warnings, output }: Attempt): Partial<Attempt> {
  if (note.type === "started") return stage === "starting" ? { stage: "loading" } : {};
  // One mistake fails many calls.
  if (note.type === "error") return { error: error ?? note.fault };
  if (note.type === "warning") return { warnings: [...warnings, note.fault].slice(0, MOST.warnings) };
  if (output.length >= MOST.logLines) return {};
  return { output: [...output, output.length + 1 < MOST.logLines ? note.text : "Further output is left out."] };
}

/** Enough to tell two versions apart. */
const fingerprintOf = (code: string): string =>
  `${code.length}-${[...code].reduce((hash, letter) => (Math.imul(hash, 31) + letter.charCodeAt(0)) >>> 0, 0)}`;

/** Has the workspace go on with this code, and with its own data. If the code fails, the workspace stays as it is. */
export async function run(id: string, code: string): Promise<void> {
  const key = keyOf(id);
  const { attempt: last } = useRunning.getState();
  if (last?.key === key && last.code === code && last.stage !== "refused") return;
  callOff?.();
  let attempt: Attempt = { key, code, stage: "starting", warnings: [], output: [] };
  useRunning.setState({ attempt });
  const isLatest = (): boolean => useRunning.getState().attempt === attempt;
  function update(change: Partial<Attempt>): void {
    if (!isLatest()) return;
    attempt = { ...attempt, ...change };
    useRunning.setState({ attempt });
  }

  let first: WorkerHandle | undefined;
  callOff = () => first?.terminate();
  const old = useHost.getState().host;
  try {
    const { default: script } = await import("../../../workers/playground.ts?script");
    const startWorker: Host["startWorker"] = (name) => {
      if (!first && !isLatest()) throw new Error("There is newer code.");
      const worker = startSandbox(script, name, { code, key }, (note) => update(heard(note, attempt)));
      first ??= worker;
      return worker;
    };
    // A run goes on under the new rules, also one that is started meanwhile.
    const unwatch = useWorkspace.subscribe((now, before) => {
      if (isLatest() && now.opened?.example === key && (isRunning(now) || isRunning(before))) wantsSolving = true;
    });
    const file = `./${id}.ts`;
    await whileStarting(id, hostPlanner({ startWorker, file, fingerprint: fingerprintOf(code), source: code })).finally(
      unwatch,
    );
  } catch (error) {
    if (isLatest()) wantsSolving = false;
    return update({
      stage: "refused",
      error: attempt.error ?? { title: "The code failed", message: messageOf(error) },
    });
  }
  first = undefined;
  const { host } = useHost.getState();
  if (host) adoptSettings(host, old);
  useRunning.setState({ host });
  update({ stage: "taken" });
}

/** The code's settings hold until the user changes them, and again when the code does. */
function adoptSettings({ listing, settings }: Host, old: Host | undefined): void {
  const address = useAddress.getState();
  const isNew = old?.listing.id === listing.id && old.settings !== settings;
  if (address.example === listing.id && (isNew || (address.config ?? address.work) === undefined))
    navigate({ ...address, config: settings }, "replace");
}

export function runAndSolve(id: string, code: string): void {
  wantsSolving = true;
  void run(id, code).then(solveIfWanted);
}

function solveIfWanted(): void {
  const { attempt } = useRunning.getState();
  const { opened, loading } = useWorkspace.getState();
  if (!wantsSolving || attempt?.stage !== "taken" || opened?.example !== attempt.key || loading) return;
  wantsSolving = false;
  void solve();
}

useWorkspace.subscribe(solveIfWanted);

/** For when another draft is opened, or the page is left. */
export function forget(): void {
  callOff?.();
  wantsSolving = false;
  useRunning.setState({ attempt: undefined, host: undefined });
}
