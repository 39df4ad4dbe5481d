import { asRecord } from "../../model/equality.ts";
import type { Network } from "./network.ts";
import type { ByRow } from "./table.ts";

type Item = Record<string, unknown>;

/** A reader that fills one object with a row's named parts, so that reading a group or a pair allocates nothing. */
export function itemReader(network: Network, parts: readonly (readonly [string, ByRow<unknown>])[]): ByRow<unknown> {
  const item = asRecord<Item>({});
  return parts.reduce<ByRow<Item>>(
    (fill, [name, read]) => network.specialise(filling)(fill, name, read),
    network.specialise(blank)(item),
  );
}

const blank = (item: Item) => (): Item => item;

const filling =
  (fill: ByRow<Item>, name: string, read: ByRow<unknown>): ByRow<Item> =>
  (row) => {
    const item = fill(row);
    item[name] = read(row);
    return item;
  };
