/** The width of a text in pixels. */
export type Measure = (text: string) => number;

const letters = (text: string): string[] => [...text];
const hasDigit = (word: string): boolean => /\d/.test(word);

/** What is left of Night, Analysis or Assembly can be a word that no plan should show. */
const UNFORTUNATE = /^(nigg?|anal|ass|cum|fag|tit|cock)$/i;

/** Without what all of them begin with: "Patient 7" and "Patient 12" give "7" and "12". */
function withoutCommonStart(texts: readonly string[]): string[] {
  const start = /^[^\d\s]+ |^\D+?0*(?=\d)/.exec(texts[0] ?? "")?.[0] ?? "";
  let length = texts.length > 1 ? start.length : 0;
  for (const text of texts) while (length > 0 && text.slice(0, length) !== start.slice(0, length)) length--;
  // Half a word is not taken away.
  const isWhole = texts.every(
    (text) => text.length > length && (/\s/.test(text[length - 1]) || hasDigit(text[length])),
  );
  return texts.map((text) => (length > 0 && isWhole ? text.slice(length) : text));
}

/** Takes letters from the longest word, then the spaces, and last of all the start of a number. */
function squeeze(given: readonly string[], width: number, measure: Measure): string {
  const words = given.map(letters);
  const joined = (glue: string): string => words.map((word) => word.join("")).join(glue);
  const trim = (glue: string, least: number): boolean => {
    while (measure(joined(glue)) > width) {
      const open = words.filter((word) => word.length > least && !hasDigit(word[word.length - 1]));
      if (open.length === 0) return false;
      const word = open.reduce((longest, each) => (each.length >= longest.length ? each : longest));
      do word.pop();
      while (UNFORTUNATE.test(word.join("")));
    }
    return true;
  };
  if (trim(" ", 3)) return joined(" ");
  for (const word of words) word[0] = word[0].toUpperCase();
  if (trim("", 1)) return joined("");
  const rest = letters(joined(""));
  while (rest.length > 2 && measure(rest.join("")) > width) rest.splice(hasDigit(rest[rest.length - 1]) ? 1 : -1, 1);
  return rest.join("");
}

/** In one line, or in the two whose longer one is shortest. */
function wrap(text: string, lines: number, width: number, measure: Measure): string[][] {
  const words = text.split(/\s+/).filter(Boolean).slice(0, 12);
  if (lines < 2 || words.length < 2 || measure(text) <= width) return [words];
  const splits = words.slice(1).map((_, at) => [words.slice(0, at + 1), words.slice(at + 1)]);
  const longer = (split: string[][]): number => Math.max(...split.map((line) => measure(line.join(" "))));
  return splits.reduce((best, split) => (longer(split) < longer(best) ? split : best));
}

/**
 * The label with another last letter from further on in its text, and then with a number. `counts` has the last
 * number that each stem was given: thousands of texts may share one.
 */
function* variantsOf(label: string, text: string, counts: Map<string, number>): Generator<string> {
  yield label;
  const stem = letters(label).slice(0, -1).join("");
  const later = letters(text.slice(Math.min(stem.length, text.length - 1)).replace(/\s/g, ""));
  // A number at the end is kept, and a letter before it changes.
  const [, head, number] = /^(.*)\p{L}(\s?\d+)$/su.exec(label) ?? [];
  if (head) for (const letter of letters(text).slice(1)) if (/\p{L}/u.test(letter)) yield head + letter + number;
  for (const letter of [...later.filter(hasDigit).reverse(), ...later]) yield stem + letter;
  for (let count = (counts.get(stem) ?? 1) + 1; ; count++) {
    counts.set(stem, count);
    yield `${stem}${count}`;
  }
}

/** A label for each text that fits so many lines of that width. Different texts never get the same label. */
export function shortLabels(
  given: readonly string[],
  width: number,
  lines: number,
  measure: Measure,
): Map<string, string> {
  const texts = [...new Set(given)];
  const fits = (line: readonly string[]): boolean => measure(line.join(" ")) <= width;
  const allFit = texts.every((text) => wrap(text, lines, width, measure).every(fits));
  const initials = texts.map((text) => letters(text)[0]);
  // A few single words in a narrow place go by their initials, as shifts do on paper.
  const isCode = !allFit && width < measure("nnnnn") && texts.every((text) => /^\p{L}+$/u.test(text));
  if (isCode && new Set(initials).size === texts.length) return new Map(texts.map((text, at) => [text, initials[at]]));
  const stems = allFit ? texts : withoutCommonStart(texts);
  const wrapped = stems.map((stem) => wrap(stem, lines, width, measure));
  const labels = new Map<string, string>();
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  const whole = wrapped.map((each) => each.every(fits));
  // Those that fit whole come first, so that no short form takes their place.
  for (const isWhole of [true, false]) {
    for (const [at, text] of texts.entries()) {
      if (whole[at] !== isWhole) continue;
      const first = wrapped[at].map((line) => (isWhole ? line.join(" ") : squeeze(line, width, measure))).join("\n");
      for (const label of variantsOf(first, stems[at], counts)) {
        if (taken.has(label) || (label !== stems[at] && UNFORTUNATE.test(label))) continue;
        taken.add(label);
        labels.set(text, label);
        break;
      }
    }
  }
  return labels;
}
