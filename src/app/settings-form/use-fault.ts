import { useEffect, useState } from "react";
import type { Fault } from "../../../workers/protocol.ts";
import type { SolverConfig } from "../../engine/index.ts";
import { inWorker } from "../state/worker.ts";
import { type Opened, planData } from "../state/workspace.ts";
import { inFormWords } from "./setting-labels.ts";

const TYPING_MILLISECONDS = 200;

/** Asks the engine, once typing pauses, why these settings cannot run on this problem. */
export function useFault(opened: Opened, config: SolverConfig): Fault | undefined {
  const [fault, setFault] = useState<Fault>();
  useEffect(() => {
    // The default suits every problem, and checking it would keep a large one's worker busy for nothing.
    if (!config.phases && !config.scorer && !config.judge && !JSON.stringify(config).includes('"score"')) {
      return setFault(undefined);
    }
    let stale = false;
    const timer = setTimeout(async () => {
      // If the worker fails, Solve will say so.
      const found = await inWorker((service) => service.check(planData(opened, opened.plan), config)).catch(() => {});
      if (!stale) setFault(found ? { ...found, message: inFormWords(found.message) } : undefined);
    }, TYPING_MILLISECONDS);
    return () => {
      stale = true;
      clearTimeout(timer);
    };
  }, [opened, config]);
  return fault;
}
