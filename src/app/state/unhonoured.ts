import { create } from "zustand";

/** A file that waits for its user to agree to what will be left out of it. */
interface Asked {
  readonly name: string;
  readonly parts: readonly string[];
  goOn(): void;
}

export const useUnhonoured = create<{ readonly asked?: Asked }>(() => ({}));
