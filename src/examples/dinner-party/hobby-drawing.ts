import type { Hobby } from "./problem.ts";

// Hundreds are in sight, so each is a single path in a box of 24 by 24, filled by the even-odd rule.

export const HOBBY_SIGNS: Record<Hobby, string> = {
  tennis:
    "M6.8 3.5a10 10 0 0 1 10.4 0 11 11 0 0 0 0 17 10 10 0 0 1-10.4 0 11 11 0 0 0 0-17z" +
    "M4.8 5a10 10 0 0 0 0 14 8.6 8.6 0 0 0 0-14zM19.2 5a10 10 0 0 1 0 14 8.6 8.6 0 0 1 0-14z",
  golf: "M6 2l15 6-12 5v9H6z",
  motorcycles:
    "M4.5 12a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zm0 2.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4z" +
    "M19.5 12a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zm0 2.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4z" +
    "M2 8h7l2-1h5l-1-2h-2V3h4l3 8-4 2-2 4h-4l-2-5-6-1z",
  chess: "M12 2a4.5 4.5 0 0 1 2.5 8.2L16 18h3v4H5v-4h3l1.5-7.8A4.5 4.5 0 0 1 12 2z",
  poker: "M12 2C9 7 3 9.5 3 14a4.5 4.5 0 0 0 7.8 3L9 22h6l-1.8-5a4.5 4.5 0 0 0 7.8-3c0-4.5-6-7-9-12z",
};

/** A disc with a cross cut out. */
export const FAULT_SIGN = "M12-1a13 13 0 1 0 0 26 13 13 0 0 0 0-26zM8 6l4 4 4-4 2 2-4 4 4 4-2 2-4-4-4 4-2-2 4-4-4-4z";
