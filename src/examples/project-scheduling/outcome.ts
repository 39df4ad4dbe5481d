import type { Span } from "../shared/working-week.ts";
import { Network } from "./network.ts";
import type { Programme, Project, Resource, Task } from "./tables.ts";

/** A plan, complete or not, by project and by resource. */
export class Outcome extends Network {
  readonly spans = new Map<Task, Span>();
  /** The planned tasks of each resource, in order of time, with what they need of it. */
  readonly uses = new Map<Resource, [Task, number][]>();
  readonly last: number;

  constructor(plan: Programme) {
    super(plan);
    for (const resource of plan.resources) if (resource.kind === "renewable") this.uses.set(resource, []);
    for (const task of plan.tasks.toSorted((a, b) => (a.start ?? 0) - (b.start ?? 0))) {
      const end = this.endOf(task);
      if (task.start === undefined || end === undefined) continue;
      this.spans.set(task, [task.start, end]);
      for (const [resource, amount] of this.way(task).needs) this.uses.get(resource)?.push([task, amount]);
    }
    this.last = [...this.spans.values()].reduce((latest, [, end]) => Math.max(latest, end), 0);
  }

  /** As dates, with times unless the clock counts days. A milestone is reached when the work before it ends. */
  datesOf(task: Task): [start: string, end: string] | undefined {
    const [start, end] = this.spans.get(task) ?? [];
    if (start === undefined || end === undefined) return undefined;
    return [this.clock.shown(start, start === end ? "end" : "start"), this.clock.shown(end, "end")];
  }

  /** Undefined until all its tasks are planned. Without a project, it is that of all. */
  finishOf(project?: Project): number | undefined {
    const own = this.programme.tasks.filter((task) => !project || task.project === project);
    const finish = own.reduce((latest, task) => Math.max(latest, this.spans.get(task)?.[1] ?? Number.NaN), -1);
    return finish >= 0 ? finish : undefined;
  }

  /** The ticks by which something that ends then misses a date. */
  lateBy(end: number | undefined, due: string | undefined): number {
    return end === undefined || due === undefined ? 0 : Math.max(0, end - this.clock.after(due));
  }

  /** The most of a resource that is in use at once, and the mean from the first tick to the last. */
  loadOf(resource: Resource): { peak: number; mean: number } {
    const uses = this.uses.get(resource) ?? [];
    const changes = uses.flatMap(
      ([task, amount]) => this.spans.get(task)?.map((time, edge) => [time, edge ? -amount : amount]) ?? [],
    );
    let [load, peak] = [0, 0];
    for (const [, change] of changes.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
      load += change;
      peak = Math.max(peak, load);
    }
    const work = uses.reduce((sum, [task, amount]) => sum + amount * this.way(task).ticks, 0);
    return { peak: Math.round(peak * 100) / 100, mean: Math.round((100 * work) / (this.last || 1)) / 100 };
  }
}
