import { compiler, declarations } from "virtual:type-check-assets";
import { type Remote, wrap } from "comlink";
import { create } from "zustand";
import type { LoadChecker } from "../../../workers/type-check.ts";
import type { Checker, TypeFault } from "../../type-check/checker.ts";

const PAUSE_MILLISECONDS = 300;

interface TypeCheck {
  /** The text that `faults` are of. Missing until the first check. */
  readonly code?: string;
  readonly faults: readonly TypeFault[];
  /** The checker could not be loaded, as when the first visit to the playground is offline. */
  readonly unavailable?: boolean;
}

export const useTypeCheck = create<TypeCheck>(() => ({ faults: [] }));

let checker: Promise<Remote<Checker> | undefined> = Promise.resolve(undefined);

/** Starts the checker's worker, and gives the function that ends it. */
export function startChecker(): () => void {
  const worker = new Worker(new URL("../../../workers/type-check.ts", import.meta.url), {
    type: "module",
    name: "types",
  });
  useTypeCheck.setState({ faults: [] }, true);
  checker = new Promise<unknown>((resolve, reject) => {
    worker.onerror = reject;
    wrap<LoadChecker>(worker)(compiler, declarations).then(resolve, reject);
  }).then(
    (loaded) => loaded as Remote<Checker>,
    () => void useTypeCheck.setState({ unavailable: true }),
  );
  return () => worker.terminate();
}

/** Gives nothing where there is no checker, or where it fails on this code. */
export const askChecker = <Answer>(ask: (checker: Remote<Checker>) => Promise<Answer>): Promise<Answer | undefined> =>
  checker.then((loaded) => loaded && ask(loaded)).catch(() => undefined);

/** Checks the code after a pause in the typing. Gives the function that calls that off. */
export function checkSoon(code: string): () => void {
  let wanted = true;
  const timer = setTimeout(async () => {
    const faults = await askChecker(async (loaded) => (wanted ? loaded.faults(code) : undefined));
    if (wanted && faults) useTypeCheck.setState({ code, faults });
  }, PAUSE_MILLISECONDS);
  return () => {
    wanted = false;
    clearTimeout(timer);
  };
}
