import type { Random } from "../../engine/index.ts";

const SIDES = ["", "", "", "", "North ", "South ", "East ", "West ", "Upper ", "Lower ", "Old ", "New "];
const STEMS =
  "Alder Ash Birch Bram Brook Clay Elm Fair Fern Glen Hazel Heath Holly Lark Marsh Mill Oak Reed Rye Stone Thorn Willow".split(
    " ",
  );
const ENDINGS = "bridge bury by combe cross dale field ford gate haven holm hurst mere stead ton well wick worth".split(
  " ",
);

/** Made-up towns on a 3 by 2 plane: half of them scattered, half gathered around centres. */
export function scatter(
  size: number,
  random: Random,
): { x: Float64Array; y: Float64Array; width: number; height: number } {
  const height = 1000 * Math.ceil(Math.sqrt(size));
  const width = 1.5 * height;
  const centres = Array.from({ length: Math.ceil(Math.sqrt(size) / 2) }, () => ({
    x: width * (0.05 + 0.9 * random.next()),
    y: height * (0.05 + 0.9 * random.next()),
    reach: 2000 + 4000 * random.next() + height / 40,
  }));
  const bell = (): number => random.next() + random.next() + random.next() - 1.5;
  const x = new Float64Array(size);
  const y = new Float64Array(size);
  for (let city = 0; city < size; city++) {
    const centre = random.below(2) === 0 ? random.pick(centres) : undefined;
    do {
      x[city] = Math.abs(Math.round(centre ? centre.x + centre.reach * bell() : width * random.next()));
      y[city] = Math.abs(Math.round(centre ? centre.y + centre.reach * bell() : height * random.next()));
    } while (x[city] > width || y[city] > height);
  }
  return { x, y, width, height };
}

export function townNames(count: number, random: Random): string[] {
  const uses = new Map<string, number>();
  return Array.from({ length: count }, () => {
    const name = random.pick(SIDES) + random.pick(STEMS) + random.pick(ENDINGS);
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return use === 1 ? name : `${name} ${use}`;
  });
}
