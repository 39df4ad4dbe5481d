import { create } from "zustand";

interface Notice {
  readonly failed: boolean;
  readonly title: string;
  readonly text?: string;
  readonly notes?: readonly string[];
  readonly action?: Action;
}

/** A button in a notice, such as Undo. */
export interface Action {
  readonly label: string;
  run(): void;
}

const SUCCESS_MILLISECONDS = 4000;
const ACTION_MILLISECONDS = 15_000;

export const useNotice = create<{ notice?: Notice }>(() => ({}));

export const dismiss = (): void => useNotice.setState({ notice: undefined });

/** Takes back a notice that no longer holds. */
export const withdraw = (title: string): void => void (useNotice.getState().notice?.title === title && dismiss());

/** With notes to read, it stays until dismissed. */
export function reportSuccess(title: string, notes: readonly string[] = [], action?: Action): void {
  const notice = { failed: false, title, notes, action };
  useNotice.setState({ notice });
  if (notes.length > 0) return;
  setTimeout(
    () => useNotice.getState().notice === notice && dismiss(),
    action ? ACTION_MILLISECONDS : SUCCESS_MILLISECONDS,
  );
}

/** It stays until dismissed, or until something succeeds. */
export const reportFailure = (title: string, cause: unknown): void =>
  useNotice.setState({ notice: { failed: true, title, text: messageOf(cause) } });

export const messageOf = (cause: unknown): string => (cause instanceof Error ? cause.message : String(cause));
