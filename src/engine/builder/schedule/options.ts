import type { Stream } from "../../graph/stream.ts";
import type { Entities } from "../../model/handles.ts";
import type { Calendar } from "../../model/schedule/calendar.ts";
import { namesOf } from "../../spelling.ts";

/** A predecessor with a lag, or one that is linked in another way than from its end to the task's start. */
export interface Predecessor<Task> {
  readonly task: Task;
  /** From the predecessor's finish or start, to this task's start or finish. The default is `"FS"`. */
  readonly type?: "FS" | "SS" | "FF" | "SF";
  /** It may be negative. */
  readonly lag?: number;
}

type Property<Task, Name extends string> = NonNullable<Task[Name & keyof Task]>;
type MachineOf<Task> = Property<Task, "machine">;

/** What a task's facts may depend on, beside the task. Each is there only if the schedule has that option. */
export interface Way<Task> {
  readonly machine: MachineOf<Task>;
  readonly mode: Property<Task, "mode">;
}

type ByWay<Task, Value> = (task: Task, way: Way<Task>) => Value;

/** Times are whole numbers, in a unit of your choice. The functions are handed facts, and no variable of the plan. */
export interface ScheduleOptions<Task, Resource = unknown, Budget = unknown> {
  /** The working time that a task takes. */
  readonly duration: ByWay<Task, number>;
  readonly after?: (task: Task) => Task | Predecessor<Task> | readonly (Task | Predecessor<Task>)[] | undefined;
  /** The earliest start. The default is 0. */
  readonly release?: (task: Task) => number | undefined;
  /** The latest end. A due date that may be missed is a rule of your own. */
  readonly deadline?: (task: Task) => number | undefined;
  /** The machines that can do a task. The solver sets its `machine` to one of them, which does one task at a time. */
  readonly machines?: (task: Task) => readonly MachineOf<Task>[];
  /** The working time that a machine needs between two tasks. */
  readonly changeover?: (before: Task, after: Task, machine: MachineOf<Task>) => number;
  /** With false, tasks that follow each other on one machine have successors that do so on the next. */
  readonly overtaking?: boolean;
  /** The ways to do a task. The solver sets its `mode` to one of them. */
  readonly modes?: (task: Task) => readonly Property<Task, "mode">[];
  /** How much of each resource a task holds from its start to its end. */
  readonly needs?: ByWay<Task, Iterable<readonly [Resource, number]>>;
  /** A number, or pairs of a time and the capacity from then on. Before the first, there is none. */
  readonly capacity?: (resource: Resource) => number | readonly (readonly [from: number, capacity: number])[];
  /** How much of each budget a task uses up. */
  readonly spends?: ByWay<Task, Iterable<readonly [Budget, number]>>;
  readonly budget?: (budget: Budget) => number;
  /** The calendars that a task keeps to, such as its machine's. Give the same object for the same calendar. */
  readonly calendar?: ByWay<Task, Calendar | readonly Calendar[] | undefined>;
  /** A pinned task keeps its start, machine and mode. */
  readonly pinned?: (task: Task) => boolean;
  /** The latest start there is. The default leaves room to do all tasks one after another. */
  readonly horizon?: number;
  /** How explanations say a time, such as "Mon 1 Mar 08:00", and a length of time, such as "2 days". */
  readonly labelTime?: (time: number) => string;
  readonly labelDuration?: (duration: number) => string;
}

export const SCHEDULE_OPTIONS = namesOf<ScheduleOptions<unknown>>({
  duration: true,
  after: true,
  release: true,
  deadline: true,
  machines: true,
  changeover: true,
  overtaking: true,
  modes: true,
  needs: true,
  capacity: true,
  spends: true,
  budget: true,
  calendar: true,
  pinned: true,
  horizon: true,
  labelTime: true,
  labelDuration: true,
});

/** A task as rules see it. */
export type Scheduled<Task> = Task & { readonly start: number; readonly end: number } & {
  readonly [Name in keyof Task & ("machine" | "mode")]-?: NonNullable<Task[Name]>;
};

/** Two tasks that follow each other on a machine, and the time that it needs between them. */
export interface Changeover<Task> {
  readonly before: Scheduled<Task>;
  readonly after: Scheduled<Task>;
  readonly time: number;
}

/** What further rules can build on. */
export interface Schedule<Task> {
  readonly tasks: Entities<Scheduled<Task>, unknown, Task>;
  readonly changeovers: Stream<Changeover<Task>>;
  /**
   * For the function of a `lowerBound`: a time before which these tasks cannot all be done, by their longest chain.
   * Without any, it is about all tasks, and the busiest machine or resource counts too.
   */
  earliestEnd(tasks?: readonly Task[]): number;
}
