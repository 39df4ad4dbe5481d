export const PROFESSIONS = ["Politician", "Doctor", "Sports", "Programmer", "Socialite", "Teacher"] as const;
export type Profession = (typeof PROFESSIONS)[number];

/** In the order of their numbers in the guest list, from 1. */
export const HOBBIES = ["tennis", "golf", "motorcycles", "chess", "poker"] as const;
export type Hobby = (typeof HOBBIES)[number];

export interface Guest {
  readonly number: number;
  /** The guest list format has no names. */
  readonly name: string | undefined;
  readonly profession: Profession;
  /** Within the profession, such as a surgeon among doctors. */
  readonly kind: string;
  readonly gender: "F" | "M";
  readonly hobbies: readonly Hobby[];
}

export interface Seat {
  readonly table: number;
  /** The last seat of a table is next to its first. */
  readonly next: Seat;
  readonly guest?: Guest;
}

export interface Party {
  readonly name: string;
  readonly tables: number;
  readonly seatsPerTable: number;
  /** As many as there are seats. */
  readonly guests: readonly Guest[];
  /** Table by table. */
  readonly seats: readonly Seat[];
}

export const sharedHobby = (a: Guest, b: Guest): Hobby | undefined =>
  a.hobbies.find((hobby) => b.hobbies.includes(hobby));

/** How far a table is from having two of a profession. Only socialites and teachers may be two of a kind. */
export const shortage = (profession: Profession, guests: number, kinds: number): number =>
  Math.max(0, 2 - (profession === "Socialite" || profession === "Teacher" ? guests : kinds));
