import type { Hobby } from "../problem.ts";

// Hundreds of signs are in sight, so a table strings its own into one path. For that, each is relative to the corner
// of its box, and is filled by the even-odd rule.

export const SIGN_SIZE = 24;

export const HOBBY_SIGNS: Record<Hobby, string> = {
  tennis:
    "m6.8 3.5a10 10 0 0 1 10.4 0 11 11 0 0 0 0 17 10 10 0 0 1-10.4 0 11 11 0 0 0 0-17z" +
    "m-2 1.5a10 10 0 0 0 0 14 8.6 8.6 0 0 0 0-14zm14.4 0a10 10 0 0 1 0 14 8.6 8.6 0 0 1 0-14z",
  golf: "m6 2l15 6-12 5v9h-3z",
  motorcycles:
    "m4.5 12a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zm0 2.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4z" +
    "m15-2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zm0 2.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4z" +
    "m-17.5-6.5h7l2-1h5l-1-2h-2v-2h4l3 8-4 2-2 4h-4l-2-5-6-1z",
  chess: "m12 2a4.5 4.5 0 0 1 2.5 8.2l1.5 7.8h3v4h-14v-4h3l1.5-7.8a4.5 4.5 0 0 1 2.5-8.2z",
  poker: "m12 2c-3 5-9 7.5-9 12a4.5 4.5 0 0 0 7.8 3l-1.8 5h6l-1.8-5a4.5 4.5 0 0 0 7.8-3c0-4.5-6-7-9-12z",
};

/** A disc with a cross cut out. */
export const FAULT_SIGN = "m12-1a13 13 0 1 0 0 26 13 13 0 0 0 0-26zm-4 7l4 4 4-4 2 2-4 4 4 4-2 2-4-4-4 4-2-2 4-4-4-4z";
