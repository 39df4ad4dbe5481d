import { create } from "zustand";
import type { Brought } from "../../../workers/matching.ts";

/** What the user has settled on: a planner, the sheets as they were mended, and how to read them. */
export type Settled = Pick<Brought, "planner" | "sections" | "matching">;

export interface Asking {
  readonly name: string;
  readonly brought: Brought;
  /** Without an answer, the user has given up. */
  answer(settled?: Settled): void;
}

/** The files whose matching the user is asked about. It is all that the first page loads of the dialog. */
export const useMatching = create<{ asking?: Asking }>(() => ({}));
