import { firstLines, type Source } from "../../../formats/source.ts";

/** Plans are bare numbers too, so only the layout tells: a count, that many resources, and the number of machines. */
export function looksLikeModel({ text }: Source): boolean {
  const [count, ...lines] = firstLines(text, 20_000);
  const resources = lines.findIndex((line) => !/^[01]\s+\d+$/.test(line));
  return resources > 0 && resources === Number(count) && /^\d+$/.test(lines[resources]);
}
