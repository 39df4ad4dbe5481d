import { bisectRight } from "d3-array";
import type { Span } from "../../planner/views/timeline-picture.ts";

/** A folded stretch takes this share of the room that it would have had. */
const FOLDED = 0.04;

/** Measures along the axis, on which some stretches may be folded up. */
export class Folding {
  private readonly times: number[];
  private readonly lengths: number[];

  constructor(readonly folded: readonly Span[]) {
    this.times = folded.flat();
    this.lengths = [];
    for (const [at, time] of this.times.entries())
      this.lengths.push(at === 0 ? time : this.lengths[at - 1] + (time - this.times[at - 1]) * (at % 2 ? FOLDED : 1));
  }

  lengthAt(time: number): number {
    const at = bisectRight(this.times, time) - 1;
    return at < 0 ? time : this.lengths[at] + (time - this.times[at]) * (at % 2 ? 1 : FOLDED);
  }

  timeAt(length: number): number {
    const at = bisectRight(this.lengths, length) - 1;
    return at < 0 ? length : this.times[at] + (length - this.lengths[at]) / (at % 2 ? 1 : FOLDED);
  }

  /** The time itself, or the end of the folded stretch that it lies in. */
  unfolded(time: number): number {
    const at = bisectRight(this.times, time);
    return at % 2 ? this.times[at] : time;
  }
}

/** The room kept free at either end, in pixels. */
const MARGIN = 14;

/** Lays the stretch of time that is in sight across so many pixels. */
export class Scale {
  /** Pixels to a unit of time that is not folded. */
  readonly density: number;
  private readonly origin: number;

  constructor(
    readonly folding: Folding,
    readonly shown: Span,
    readonly width: number,
  ) {
    this.origin = folding.lengthAt(shown[0]);
    this.density = Math.max(1, width - 2 * MARGIN) / (folding.lengthAt(shown[1]) - this.origin);
  }

  /** It stays near the canvas, since a browser draws nothing that is absurdly large. */
  x(time: number): number {
    return Math.max(-1e5, Math.min(1e5, MARGIN + (this.folding.lengthAt(time) - this.origin) * this.density));
  }

  timeAt(x: number): number {
    return this.folding.timeAt(this.origin + (x - MARGIN) / this.density);
  }

  /** What is in sight after zooming around `x` and then moving by some pixels. Undefined for the whole `extent`. */
  moved(extent: Span, factor: number, x: number, pixels: number): Span | undefined {
    const { folding, origin, density, shown } = this;
    const [first, last] = extent.map((time) => folding.lengthAt(time));
    const before = folding.lengthAt(shown[1]) - origin;
    const length = Math.max(Math.min(10, before), before / factor);
    if (!(length < (last - first) * 0.999)) return undefined;
    const wanted = origin + ((x - MARGIN) / density) * (1 - length / before) + pixels / density;
    const from = Math.max(first, Math.min(last - length, wanted));
    return [folding.timeAt(from), folding.timeAt(from + length)];
  }
}
