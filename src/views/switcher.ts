import { createContext } from "react";

/** The planner's views, which every view's frame offers. */
export interface Switcher {
  readonly titles: readonly string[];
  readonly shown: number;
  show(view: number): void;
}

export const SwitcherContext = createContext<Switcher>({ titles: [], shown: 0, show() {} });
