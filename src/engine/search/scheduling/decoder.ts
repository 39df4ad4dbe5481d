import type { Arrangement } from "../../model/schedule/arrangement.ts";
import type { ByChangeover, Shop } from "../../model/schedule/shop.ts";
import { type Profile, profileFor } from "./profile.ts";

/** When and how each task runs, and which task comes before it on its machine, or -1. */
export class Times {
  readonly start: Float64Array;
  readonly end: Float64Array;
  readonly mode: Int32Array;
  readonly before: Int32Array;
  /** The changeover between the two. */
  readonly pause: Float64Array;
  /** By how much it misses a deadline, or would push a pinned start. */
  readonly breach: Float64Array;

  constructor(size: number) {
    [this.start, this.end, this.pause, this.breach] = [0, 1, 2, 3].map(() => new Float64Array(size));
    [this.mode, this.before] = [0, 1].map(() => new Int32Array(size));
  }

  copy(task: number, from: Times): void {
    this.start[task] = from.start[task];
    this.end[task] = from.end[task];
    this.mode[task] = from.mode[task];
    this.before[task] = from.before[task];
    this.pause[task] = from.pause[task];
    this.breach[task] = from.breach[task];
  }
}

/** Serial schedule generation: takes the tasks in order, and starts each as early as those before it allow. */
export class Decoder extends Times {
  /** The tasks that the last `update` changed, and how they stood before it. */
  readonly changed: Int32Array;
  changedCount = 0;
  readonly old: Times;
  /** By machine: its last task, or -1. */
  readonly last: Int32Array;
  /** The end that goes with the last answer of `earliest`. */
  reached = 0;
  private readonly profile: Profile | undefined;
  private readonly changeover: ByChangeover | undefined;
  private readonly attached: boolean;
  private readonly horizon: number;
  private readonly stale: Uint8Array;
  private readonly pinned: readonly number[];
  private readonly limited: boolean;
  /** Nothing but releases, plain links and machines hold a task up. */
  private readonly plain: boolean;

  /** `fixed` may pin more starts than the shop does, and `release` hold modes back for longer. */
  constructor(
    private readonly shop: Shop,
    private readonly fixed = shop.fixed,
    private readonly release = shop.release,
  ) {
    super(shop.size);
    this.changed = new Int32Array(shop.size);
    this.old = new Times(shop.size);
    this.last = new Int32Array(shop.data.machines);
    this.profile = shop.hasResources ? profileFor(shop) : undefined;
    this.changeover = shop.data.changeover;
    this.attached = shop.data.attached ?? false;
    this.horizon = shop.data.horizon ?? Number.POSITIVE_INFINITY;
    this.stale = new Uint8Array(shop.size + 1);
    this.pinned = [...fixed.keys()].filter((task) => !Number.isNaN(fixed[task]));
    this.limited = shop.hasDeadlines || this.pinned.length > 0;
    this.plain = shop.plainLinks && !this.limited && !shop.hasResources && !shop.hasCalendars;
  }

  decode(arrangement: Arrangement): void {
    this.mode.fill(-1);
    this.update(arrangement, 0);
  }

  /** Follows a change that leaves all before a position as it was. False if a task has got ahead of a pinned head. */
  update({ order, mode: modes }: Arrangement, from: number): boolean {
    const { shop, last, profile, stale, mode: shown, before: befores, changed } = this;
    const { start, end, pause, breach, old, plain, attached, horizon, release } = this;
    const { machine, locked, duration } = shop;
    const { first: firstLink, task: predecessors, lag } = shop.predecessors;
    const { first, task: successors } = shop.successors;
    this.begin(modes);
    for (let at = 0; at < from; at++) {
      const task = order[at];
      const own = machine[modes[task]];
      if (own >= 0) last[own] = task;
      if (profile !== undefined && Number.isNaN(this.fixed[task])) profile.book(modes[task], start[task], end[task]);
    }
    let valid = true;
    let count = 0;
    for (let at = from; at < order.length; at++) {
      const task = order[at];
      const mode = modes[task];
      const own = machine[mode];
      let before = -1;
      if (own >= 0) {
        before = last[own];
        last[own] = task;
      }
      const same = before === befores[task] && mode === shown[task];
      // The flag of a task says first that a predecessor has moved, and once it is passed, that it has itself.
      if (same && profile === undefined && (stale[task + 1] | stale[before + 1]) === 0) continue;
      if (same && plain) {
        // Most tasks keep their mode and the task before them, so this case is worked out on the spot.
        let time = release[mode];
        for (let link = firstLink[task]; link < firstLink[task + 1]; link++) {
          time = Math.max(time, end[predecessors[link]] + lag[link]);
        }
        const free = before >= 0 ? end[before] : 0;
        time = attached ? Math.max(time, free) + pause[task] : Math.max(time, free + pause[task]);
        stale[task + 1] = time === start[task] ? 0 : 1;
        if (time === start[task]) continue;
        old.copy(task, this);
        start[task] = time;
        end[task] = time + duration[mode];
        breach[task] = time > horizon ? time - horizon : 0;
        for (let link = first[task]; link < first[task + 1]; link++) stale[successors[link] + 1] = 1;
        changed[count++] = task;
        continue;
      }
      if (locked[task] === 1 && before >= 0 && locked[before] === 0) valid = false;
      old.copy(task, this);
      this.place(task, mode, before);
      const moved = end[task] !== old.end[task] || start[task] !== old.start[task];
      stale[task + 1] = moved ? 1 : 0;
      if (moved) for (let link = first[task]; link < first[task + 1]; link++) stale[successors[link] + 1] = 1;
      if (moved || !same || breach[task] !== old.breach[task]) changed[count++] = task;
    }
    for (let at = 0; at < count; at++) stale[changed[at] + 1] = 0;
    this.changedCount = count;
    return valid;
  }

  undo(): void {
    for (let at = 0; at < this.changedCount; at++) this.copy(this.changed[at], this.old);
  }

  /** Empties the machines and the resources, but for what pinned tasks take. */
  begin(modes: Int32Array): void {
    const { last, profile, fixed } = this;
    for (let machine = 0; machine < last.length; machine++) last[machine] = -1;
    if (!profile) return;
    profile.clear();
    for (const task of this.pinned) profile.book(modes[task], fixed[task], this.endOf(modes[task], fixed[task]));
  }

  place(task: number, mode: number, before: number): void {
    const pause = this.changeover?.(before, mode) ?? 0;
    let start = this.earliest(task, mode, before, pause);
    let end = this.reached;
    let breach = start > this.horizon ? start - this.horizon : 0;
    const pinned = this.limited && !Number.isNaN(this.fixed[task]);
    if (pinned) {
      breach = Math.max(0, start - this.fixed[task]);
      start = this.fixed[task];
      end = this.endOf(mode, start);
    } else this.profile?.book(mode, start, end);
    if (this.limited) {
      const { latestStart = start, deadline = end } = this.shop.modes[mode];
      breach += Math.max(0, start - latestStart) + Math.max(0, end - deadline);
    }
    this.start[task] = start;
    this.end[task] = end;
    this.mode[task] = mode;
    this.before[task] = before;
    this.pause[task] = pause;
    this.breach[task] = breach;
  }

  /** For a pinned task: only as far as other tasks hold it up. */
  earliest(task: number, mode: number, before: number, pause = this.changeover?.(before, mode) ?? 0): number {
    const { shop, end } = this;
    const { first, task: linked, lag, fromStart, toEnd } = shop.predecessors;
    const duration = shop.duration[mode];
    const calendar = shop.hasCalendars ? shop.modes[mode].calendar : undefined;
    const pinned = this.limited && !Number.isNaN(this.fixed[task]);
    let start = pinned ? this.fixed[task] : this.release[mode];
    for (let link = first[task]; link < first[task + 1]; link++) {
      let time = (fromStart[link] === 1 ? this.start[linked[link]] : end[linked[link]]) + lag[link];
      if (toEnd[link] === 1) time = calendar ? calendar.startToReach(time, duration) : time - duration;
      if (time > start) start = time;
    }
    let free = before >= 0 ? end[before] : 0;
    if (this.attached) start = Math.max(start, free) + pause;
    else if (before >= 0 || pause > 0) {
      free = calendar ? calendar.end(free, pause) : free + pause;
      if (free > start) start = free;
    }
    if (!pinned)
      start = calendar ? this.fitCalendar(mode, start) : (this.profile?.earliest(mode, start, duration) ?? start);
    this.reached = calendar ? calendar.end(start, duration) : start + duration;
    return start;
  }

  private fitCalendar(mode: number, from: number): number {
    const { calendar, duration } = this.shop.modes[mode];
    for (let start = from; ; ) {
      start = calendar?.earliest(start, duration) ?? start;
      if (!this.profile) return start;
      const length = this.endOf(mode, start) - start;
      const fits = this.profile.earliest(mode, start, length);
      if (fits === start) return start;
      if (length === duration) start = fits;
      else {
        // A later start may span fewer pauses, and so fit into a gap that is too short for this one.
        const shortest = this.profile.earliest(mode, start, duration);
        start = shortest > start ? shortest : Math.min(fits, start + length);
      }
    }
  }

  private endOf(mode: number, start: number): number {
    const { calendar, duration } = this.shop.modes[mode];
    return calendar ? calendar.end(start, duration) : start + duration;
  }
}
