import type { Selector } from "../../graph/paths.ts";
import type { Block, Code } from "./block.ts";
import type { Generator } from "./generator.ts";
import { keySpace } from "./keys.ts";
import { ChangedRows, type Table } from "./table.ts";

/** Of the rows with equal keys, keeps the lowest. They are linked in order, so that is the first of its list. */
export function firstOfEachTable(generator: Generator, source: Table, keys: readonly Selector[]): Table {
  const { program } = generator;
  const { size, sides } = keySpace(generator, [{ table: source, keys }]);
  const [{ place, paths }] = sides;
  const placeOf = program.cells(source.size);
  /** After each row, and then at the head of each list: the next row plus one. */
  const links = program.cells(source.size + size);
  const head = (list: Code): Code => `${source.size} + ${list}`;
  const flips = new ChangedRows(program, source.size);

  /** The link that leads to the row, or should. If that is the head, the row after it gains or loses first place. */
  const seek = (block: Block, list: Code, row: Code): Code => {
    const link = block.variable(head(list));
    block.while(`${links.at(link)} > 0 && ${links.at(link)} <= ${row}`, (on) =>
      on.add(`${link} = ${links.at(link)} - 1`),
    );
    return link;
  };
  const flip = (block: Block, link: Code, next: Code): void =>
    block.when(`${next} > 0 && ${link} >= ${source.size}`, (first) => flips.mark(first, first.constant(`${next} - 1`)));

  generator.step(source.size, source.watch(paths), (outer, rows) => {
    flips.clear(outer);
    rows((block, row) => {
      const [old, now] = [block.constant(`${placeOf.at(row)} - 1`), place(block, row)];
      block.when(`${old} !== ${now}`, (moved) => {
        const wasFirst = moved.constant(`${old} >= 0 && ${links.at(head(old))} === ${row} + 1`);
        moved.set(placeOf, row, `${now} + 1`);
        moved.when(`${old} >= 0`, (leaves) => {
          const [link, next] = [seek(leaves, old, row), leaves.constant(links.at(row))];
          leaves.set(links, link, next);
          flip(leaves, link, next);
        });
        moved.when(`${now} >= 0`, (enters) => {
          const link = seek(enters, now, row);
          const next = enters.constant(links.at(link));
          enters.when(`${links.at(row)} !== ${next}`, (relinks) => relinks.set(links, row, next));
          enters.set(links, link, `${row} + 1`);
          flip(enters, link, next);
        });
        const isFirst = `(${now} >= 0 && ${links.at(head(now))} === ${row} + 1)`;
        moved.when(`${wasFirst} !== ${isFirst}`, (flipped) => flips.mark(flipped, row));
      });
    });
  });
  return {
    ...source,
    within(block, row, body) {
      const list = block.constant(`${placeOf.at(row)} - 1`);
      block.when(`${list} >= 0 && ${links.at(head(list))} === ${row} + 1`, body);
    },
    watch: (read) => [...source.watch(read), flips],
  };
}
