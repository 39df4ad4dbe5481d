const DAY = 86_400_000;
const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/;
const MIDNIGHT = /[ t]+(0?0:00(:00(\.0+)?)?z?|12:00(:00)? ?am)$/;

/** A spreadsheet's count of days as a date, a time or both. Undefined outside the calendar. */
export function fromSerial(serial: number, from1904 = false): string | undefined {
  if (!(serial >= 0 && serial < 2_900_000)) return undefined;
  const start = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const moment = new Date(start + Math.round((serial * DAY) / 1000) * 1000).toISOString();
  const [date, time] = [moment.slice(0, 10), moment.slice(11, 16)];
  return serial < 1 ? time : time === "00:00" ? date : `${date} ${time}`;
}

/** The dates that a text can mean, as in 2027-04-03. Only a form such as 03/04/2027 has both, or just one of them. */
export interface DateReadings {
  readonly sure?: string;
  readonly dayFirst?: string;
  readonly monthFirst?: string;
}

export function dateReadings(given: string): DateReadings {
  if (given.length > 60) return {};
  const text = given.toLowerCase().replace(WEEKDAY, "").replace(MIDNIGHT, "");
  // Five digits are a spreadsheet's count of days, from 1982 to 2119.
  if (/^[3-7]\d{4}$/.test(text)) return { sure: fromSerial(Number(text)) };
  const yearFirst = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return { sure: dateOf(yearFirst[1], yearFirst[2], yearFirst[3]) };
  const [, first, mark, second, year] = /^(\d\d?)([-/.:]) ?(\d\d?)\2 ?(\d\d|\d{4})$/.exec(text) ?? [];
  if (mark === "." || (mark === ":" && year.length === 4)) return { sure: dateOf(year, second, first) };
  if (mark === ":") return {};
  if (mark) return { dayFirst: dateOf(year, second, first), monthFirst: dateOf(year, first, second) };
  const named =
    /^(?<day>\d\d?)(?:st|nd|rd|th)?[-. /]+(?<month>[a-z]{3,})[-., /]+(?<year>\d\d|\d{4})$/.exec(text)?.groups ??
    /^(?<month>[a-z]{3,})[-. /]+(?<day>\d\d?)(?:st|nd|rd|th)?[-., /]+(?<year>\d\d|\d{4})$/.exec(text)?.groups;
  if (!named) return {};
  return { sure: dateOf(named.year, String(MONTHS.findIndex((name) => name.startsWith(named.month)) + 1), named.day) };
}

function dateOf(year: string, month: string, day: string): string | undefined {
  const date = `${year.padStart(4, "20")}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  return new Date(date).toJSON()?.startsWith(date) ? date : undefined;
}

/** A time of day as in 14:30. */
export function readTime(text: string): string | undefined {
  const [, hours, minutes, half] = /^(\d\d?)(?:[:h](\d\d)(?::00)?)? ?(?:([ap])\.?m\.?)?$/i.exec(text) ?? [];
  if (!(minutes ?? half) || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return `${String(hour).padStart(2, "0")}:${minutes ?? "00"}`;
}

/** A text's date, and its time of day if it ends in one. */
export function splitDateTime(text: string): [date: string, time: string | undefined] {
  const time = /(?:[ ,]+|(?<=\d)T)(\d\d?:\d\d(?::00(?:\.0+)?)?(?: ?[ap]\.?m\.?)?)$/i.exec(text.slice(0, 80));
  return time ? [text.slice(0, time.index), readTime(time[1].replace(/\.0+/, ""))] : [text, "00:00"];
}

/** A date that can mean only one day, with its time, as in 2027-04-03T09:30. */
export function readDateTime(text: string): string | undefined {
  const [day, time] = splitDateTime(text);
  const { sure } = dateReadings(day);
  return sure && time && /^([01]\d|2[0-3]):[0-5]/.test(time) ? `${sure}T${time}` : undefined;
}
