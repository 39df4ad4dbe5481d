/** How firmly a rule holds. A plan has to meet every must, and meets the preferences as well as it can. */
export type Strength = "must" | "prefer" | "off";

/** A rule as its user says it. */
export interface RuleSentence {
  /** A setting's name in braces stands for its value, which can be changed there: "Rest at least {rest} hours." */
  readonly says: string;
  /** What it is until the user says otherwise. */
  readonly is: Strength;
  /** What the user may make of it. By default, all three. */
  readonly may?: readonly Strength[];
  /** What a unit costs as a preference, where the model has the rule as a hard one. By default, 100. */
  readonly weight?: number;
  /** The model's rules that it stands for. By default, the one of its own name. */
  readonly covers?: readonly string[];
}

/** A cell of a summary or a handout. Dates such as "2027-03-01" and "2027-03-01T07:00" are shown in words. */
export type Shown =
  | string
  | number
  | undefined
  | {
      readonly value: string | number;
      /** An address that starts with `https:`, `http:`, `tel:`, `mailto:` or `geo:`. */
      readonly link?: string;
      /** Marks the cell as needing attention, and says why: "6 hours short". */
      readonly warning?: string;
    };

/** Cells by their headings. */
export type Cells = Readonly<Record<string, Shown>>;

/** One table of a summary, such as the hours of each person. */
export interface SummaryTable {
  readonly title: string;
  readonly rows: readonly Cells[];
}

/** Work that a plan leaves out. */
export interface Unplaced {
  readonly what: string;
  /** A sentence: "No van can be there by 09:00." */
  readonly why: string;
}

/** A plan in its user's own terms. */
export interface Summary {
  /** The few that matter most: `{ "Orders served": "58 of 60", Kilometres: 212 }`. */
  readonly figures?: Cells;
  readonly tables?: readonly SummaryTable[];
  /** Without it, whatever lacks a value is listed, with the rules that stand in its way. */
  readonly unplaced?: readonly Unplaced[];
}

/** One thing that someone has to do: a row of a handout, an event of a calendar, and a subject of changes. */
export interface Duty {
  /** The same in every plan that has this duty, whoever does it. By default, its title and its start. */
  readonly id?: string;
  readonly title: string;
  /** A local date and time, or a date for whole days. Without it, there is no event. */
  readonly start?: string;
  /** For whole days, the last of them. */
  readonly end?: string;
  /** A room or an address. */
  readonly place?: string;
  /** Its row on the page. By default: its day, time, title and place. */
  readonly cells?: Cells;
  /** It is on the page, but a change to it is not worth a call: a break, or a drive home. */
  readonly minor?: boolean;
}

/** A further file of a handout, such as a track for a navigation device. */
export interface HandoutFile {
  /** Without the dot: "gpx". */
  readonly extension: string;
  readonly text: string;
}

/** The page of one person, driver, class or machine. */
export interface Handout {
  /** The same after a rename. By default, the name. */
  readonly id?: string;
  readonly name: string;
  /** Shown under the name: `{ Hours: 162.5, Route: { value: "Open the map", link } }`. */
  readonly figures?: Cells;
  /** In the order in which they are done. */
  readonly duties: readonly Duty[];
  /** The time zone of the duties, such as "Europe/London". Without it, calendars take them as their own local times. */
  readonly zone?: string;
  readonly files?: readonly HandoutFile[];
}

/** How one period's plan becomes the start of the next. */
export interface NextPeriod<Problem> {
  /** Such as "Start next month". */
  readonly title: string;
  /** Changes the settings and tables of a copy that still has its plan. The plan and `now` are then cleared. */
  apply(plan: Problem): void;
}

/** What a planner declares for its user's working day. Its functions also get plans that are not complete. */
export interface WorkingDay<Problem> {
  /** By name, in the order in which they are shown. The model's other rules follow, under their descriptions. */
  readonly rules?: Readonly<Record<string, RuleSentence>>;
  /** The plan in its user's own terms. */
  summary?(plan: Problem): Summary;
  /** A page for each person. Calendars and the list of changes follow from them. */
  handouts?(plan: Problem): readonly Handout[];
  /** A duty that moves by fewer minutes than this, and keeps its turn, is no change. By default, every minute counts. */
  readonly toleratedMinutes?: number;
  /** What one changed variable costs once a plan is published, in soft points. By default, more than it usually gains. */
  readonly changeWeight?: number | ((plan: Problem) => number);
  readonly nextPeriod?: NextPeriod<Problem>;
}
