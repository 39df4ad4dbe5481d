import type { Loaded } from "../../../../workers/protocol.ts";

// The schema says which options there are, and their types and ranges. The tables in this folder give the words.

export type FamilyName = "solver" | "phase" | "move" | "selection" | "acceptor" | "forager" | "stop" | "returns";

export interface Words {
  readonly label: string;
  readonly help: string;
}

export interface Description extends Words {
  /** What leaving it out means. Without this it is "Automatic". */
  readonly empty?: string;
  /** It stays out of sight until it is set or asked for. */
  readonly rare?: boolean;
  /** The form has no field for it. */
  readonly hidden?: boolean;
  readonly choices?: Readonly<Record<string, Words>>;
  /** The names that it can take. `holder` is the option that its object sits in. */
  readonly names?: (model: Loaded, holder: string) => readonly string[];
  /** It is a score: a penalty for each level, or a temperature. */
  readonly score?: "penalty" | "temperature";
  /** It is one of these, or a list of them. */
  readonly holds?: FamilyName;
  /** The value that it gets when it is added. */
  readonly starter?: (model: Loaded) => unknown;
}

type Descriptions = Readonly<Record<string, Description>>;

/** One `type` of a phase, a move or an acceptor. */
export interface Kind extends Words {
  /** These go before the family's. */
  readonly options?: Descriptions;
  readonly suits?: (model: Loaded) => boolean;
}

export interface Family {
  readonly kinds?: Readonly<Record<string, Kind>>;
  readonly options: Descriptions;
}

export const words = (label: string, help: string): Words => ({ label, help });
export const rare = (label: string, help: string, empty?: string): Description => ({ label, help, empty, rare: true });
