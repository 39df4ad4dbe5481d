import type { ComponentType } from "react";
import type { PictureProps } from "./view.ts";

/** The component that draws each kind of picture. Each loads when a planner first needs it. */
export const KINDS: Readonly<Record<string, () => Promise<ComponentType<PictureProps<never>>>>> = {
  timeline: async () => (await import("./timeline/TimelineView.tsx")).TimelineView,
  map: async () => (await import("./map/MapView.tsx")).MapView,
  grid: async () => (await import("./grid/GridView.tsx")).GridView,
  bars: async () => (await import("./bars/BarsView.tsx")).BarsView,
  sequences: async () => (await import("./grid/SequencesView.tsx")).SequencesView,
  table: async () => (await import("./table/TableView.tsx")).TableView,
};
