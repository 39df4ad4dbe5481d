import type { ReactNode } from "react";

export const Hint = ({ children }: { children: ReactNode }): ReactNode => (
  <p className="wrap-anywhere text-muted text-xs">{children}</p>
);

/** Stands for an answer that is not there yet, or could not be had. */
export const Pending = ({ fault }: { fault?: string }): ReactNode => (
  <p className={`wrap-anywhere text-xs ${fault ? "text-bad" : "text-muted"}`}>{fault ?? "Working it out…"}</p>
);
