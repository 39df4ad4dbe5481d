/** A stretch of time, from its start up to but not including its end. */
export type Span = readonly [from: number, to: number];

/** When work cannot go on. */
export interface Calendar {
  /** Work stands still during these, and goes on afterwards. */
  readonly pauses?: readonly Span[];
  /** Work must be over before one of these, or start after it. */
  readonly stops?: readonly Span[];
}

/** The arithmetic of one or more calendars that apply together. */
export class WorkingTime {
  private readonly pauses: Spans;
  private readonly stops: Spans;
  /** By pause, and for the time after the last: the length of the pauses before. */
  private readonly paused: Float64Array;
  /** By pause: the working time up to it. */
  private readonly worked: Float64Array;

  constructor(calendars: readonly Calendar[]) {
    this.pauses = merged(calendars.flatMap(({ pauses }) => pauses ?? []));
    this.stops = merged(calendars.flatMap(({ stops }) => stops ?? []));
    const { from, to } = this.pauses;
    this.paused = new Float64Array(from.length + 1);
    for (let at = 0; at < from.length; at++) this.paused[at + 1] = this.paused[at] + to[at] - from[at];
    this.worked = from.map((time, at) => time - this.paused[at]);
  }

  /** From this time on, it is always open. */
  get lastClosed(): number {
    return Math.max(this.pauses.to.at(-1) ?? 0, this.stops.to.at(-1) ?? 0);
  }

  /** When work that starts at a time is done. */
  end(start: number, work: number): number {
    if (work === 0) return start;
    return this.timeOf(this.workedBy(start) + work);
  }

  /** The first start from a time on that is in no pause, and from which the work meets no stop. */
  earliest(time: number, work: number): number {
    if (work === 0) return time;
    const { pauses, stops } = this;
    for (let start = time; ; ) {
      const pause = countBelow(pauses.to, start + 1);
      if (pause < pauses.to.length && pauses.from[pause] <= start) start = pauses.to[pause];
      const stop = countBelow(stops.to, start + 1);
      if (stop === stops.to.length || stops.from[stop] >= this.end(start, work)) return start;
      start = stops.to[stop];
    }
  }

  /** The first start from which the work is not done before a time. */
  startToReach(end: number, work: number): number {
    return work === 0 ? end : this.timeOf(this.workedBy(end - 1) + 1 - work);
  }

  /** The working time from one time to another. */
  between(from: number, to: number): number {
    return this.workedBy(to) - this.workedBy(from);
  }

  pausesLike({ pauses }: WorkingTime): boolean {
    const { from, to } = this.pauses;
    if (pauses === this.pauses) return true;
    return (
      from.length === pauses.from.length &&
      from.every((time, at) => time === pauses.from[at] && to[at] === pauses.to[at])
    );
  }

  /** The first time by which so much has been worked. */
  private timeOf(worked: number): number {
    return worked + this.paused[countBelow(this.worked, worked)];
  }

  private workedBy(time: number): number {
    const { from, to } = this.pauses;
    const begun = countBelow(from, time);
    return time - this.paused[begun] + (begun > 0 ? Math.max(0, to[begun - 1] - time) : 0);
  }
}

interface Spans {
  readonly from: Float64Array;
  readonly to: Float64Array;
}

function merged(spans: readonly Span[]): Spans {
  const from: number[] = [];
  const to: number[] = [];
  for (const [start, end] of spans.filter(([start, end]) => start < end).sort(([a], [b]) => a - b)) {
    const last = to.length - 1;
    if (last >= 0 && start <= to[last]) to[last] = Math.max(to[last], end);
    else {
      from.push(start);
      to.push(end);
    }
  }
  return { from: Float64Array.from(from), to: Float64Array.from(to) };
}

/** How many of some ascending numbers are below a limit. */
export function countBelow(numbers: ArrayLike<number>, limit: number, length = numbers.length): number {
  let low = 0;
  for (let high = length; low < high; ) {
    const middle = (low + high) >> 1;
    if (numbers[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
