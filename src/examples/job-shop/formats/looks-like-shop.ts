import { firstLines, type Source } from "../../../formats/source.ts";

export const withoutComments = (text: string): string => text.replace(/#.*/g, "");

/** Whether a file starts with the numbers of jobs and machines, and goes on with jobs that fit them. */
export function looksLikeShop({ text }: Source): boolean {
  const lines = firstLines(withoutComments(text.slice(0, 20_000)), 20_000).slice(0, 4);
  const [header, ...jobs] = lines.map((line) => line.split(/\s+/).map(Number));
  if (!header || header.length > 3 || !(header[0] > 0 && header[1] > 0)) return false;
  const machines = header[1];
  const isPlain = (job: number[]): boolean =>
    job.length % 2 === 0 && job.every((number, at) => (at % 2 ? number >= -1 : number < machines));
  const isFlexible = ([steps, ...rest]: number[]): boolean => {
    let at = 0;
    for (let left = steps; left > 0 && at < rest.length; left--)
      at += rest[at] >= 1 && rest[at] <= machines ? 1 + 2 * rest[at] : Number.NaN;
    return at === rest.length;
  };
  const seen = jobs.slice(0, Math.min(2, header[0]));
  return (
    seen.length === Math.min(2, header[0]) &&
    seen.some(({ length }) => length >= 4) &&
    (seen.every(isFlexible) || (header.length === 2 && seen.every(isPlain)))
  );
}
