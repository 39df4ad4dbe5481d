import { createContext, useContext } from "react";
import type { Fault, Loaded } from "../../../workers/protocol.ts";

/** The way from the configuration down to one of its settings. */
export type Path = Fault["path"];

export const FormContext = createContext<{ model: Loaded; fault?: Fault } | undefined>(undefined);

export const useModel = (): Loaded => useContext(FormContext)?.model as Loaded;

/** Why the settings cannot run, if the cause is at this place or within it. */
export function useComplaint(path: Path): string | undefined {
  const fault = useContext(FormContext)?.fault;
  return fault && path.every((step, at) => step === fault.path[at]) ? fault.message : undefined;
}

/** What every editor of a setting gets. Undefined is a setting that is left out. */
export interface Editing<Value> {
  readonly value: Value | undefined;
  readonly path: Path;
  readonly onChange: (value: Value | undefined) => void;
}
