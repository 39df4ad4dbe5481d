import type { Ref } from "../../engine/index.ts";
import type { Picture } from "./picture.ts";

/** A stretch of the axis. With dates, it counts minutes from the start of 1970, as a local clock shows them. */
export type Span = readonly [from: number, to: number];

export interface Bar {
  /** Missing while it is not planned. */
  readonly span?: Span;
  readonly label?: string;
  readonly color?: number;
  readonly details?: readonly string[];
  readonly late?: string;
  readonly windows?: readonly Span[];
}

export interface Part {
  readonly span: Span;
  readonly name: string;
  readonly look: "line" | "dotted" | "block" | "alert";
}

export interface Row {
  readonly name: string;
  readonly thing?: Ref;
  /** Its position among the values of `rowVariable`, or among the owners of `listVariable`. */
  readonly value?: number;
  /** As positions in the picture's `bars`. Those of a list are in its order. */
  readonly bars: readonly number[];
  /** What each of them adds to the load. */
  readonly amounts?: readonly number[];
  readonly note?: string;
  /** In order of time. */
  readonly closed?: readonly Span[];
  readonly due?: number;
  readonly parts?: readonly Part[];
  readonly capacity?: readonly (readonly [from: number, capacity: number])[];
}

/** The variable that moves a bar in time, and the start that each of its values stands for. */
export type Starts = { readonly key: string; readonly size: number } & (
  | { readonly first: number; readonly step: number }
  | { readonly times: Float64Array }
);

export interface Link {
  readonly from: number;
  readonly to: number;
  readonly fromStart?: boolean;
  readonly toEnd?: boolean;
}

export interface TimelinePicture extends Picture {
  readonly kind: "timeline";
  readonly list: string;
  readonly nouns: readonly [one: string, many: string];
  readonly names: readonly string[];
  readonly axis: "numbers" | "clock" | "dates";
  readonly now?: number;
  /** One for each thing of the list. */
  readonly bars: readonly Bar[];
  /** What each of the bars' colours stands for, where there are few enough for a legend. */
  readonly colors?: readonly string[];
  readonly rows: readonly Row[];
  readonly links: readonly Link[];
  readonly criticalPath: readonly number[];
  readonly starts?: Starts;
  readonly rowVariable?: string;
  readonly listVariable?: { readonly key: string; readonly optional: boolean };
}
