import { ChartColumn, Code, type LucideIcon } from "lucide-react";
import { type ComponentType, lazy } from "react";

/** A page beside the examples, at `#/<id>`. It reads the rest of its address with `usePageQuery`. */
export interface Page {
  readonly id: string;
  readonly title: string;
  readonly icon: LucideIcon;
  /** Made with `lazy`, so that the gallery stays light. */
  readonly Content: ComponentType;
  /** On a wide screen it is as tall as the window, and its panes scroll. */
  readonly fillsWindow?: boolean;
  /** The site of a user's planner has it too. */
  readonly forAny?: boolean;
}

/** In the order of the header's links. */
export const pages: readonly Page[] = [
  {
    id: "playground",
    title: "Playground",
    icon: Code,
    Content: lazy(async () => ({ default: (await import("./playground/Playground.tsx")).Playground })),
    fillsWindow: true,
  },
  {
    id: "benchmark",
    title: "Benchmark",
    icon: ChartColumn,
    Content: lazy(async () => ({ default: (await import("./benchmark/BenchmarkPage.tsx")).BenchmarkPage })),
    forAny: true,
    fillsWindow: true,
  },
];
