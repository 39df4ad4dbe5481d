import { create } from "zustand";

/** What the workspace knows of the tables without loading them. */
export const useTablesShown = create<{
  readonly shown: boolean;
  /** The open problem's tables have changes that are not applied. */
  readonly pending: boolean;
}>(() => ({ shown: false, pending: false }));
