import { range } from "d3-array";
import type { ReactNode } from "react";
import type { Ref } from "../../engine/index.ts";
import { figure, plural } from "../../formats/message-text.ts";
import type { SequencesPicture } from "../../planner/views/sequences.ts";
import { useBlame } from "../blame.ts";
import { missingFrom, unlist } from "../drag/moves.ts";
import type { Drop, Spot } from "../drag/surface.ts";
import type { GridRow } from "../grid-cells.ts";
import { PlanGrid } from "../PlanGrid.tsx";
import { tint } from "../palette.ts";
import { Waiting } from "../Tray.tsx";
import { breachWords, capitalised, relatedTo } from "../things.ts";
import { ViewFrame } from "../ViewFrame.tsx";
import type { PictureProps } from "../view.ts";

/** A longer list goes on in the next row. */
const ACROSS = 10;
const COLUMNS = range(ACROSS).map((at) => ({ label: String(at + 1) }));

export function SequencesView({ picture, snapshot }: PictureProps<SequencesPicture>): ReactNode {
  const { list, names, nouns, owners, variable } = picture;
  const blame = useBlame();
  const lists = snapshot.lists[variable];
  const waiting = missingFrom(lists, names.length);
  // There is always a free cell after a list's last element.
  const rows = lists.flatMap(({ length }, owner) => range(0, length + 1, ACROSS).map((start) => ({ owner, start })));

  function row(at: number): GridRow {
    const { owner, start } = rows[at];
    const own = owners.list === undefined ? [] : [{ list: owners.list, index: owner }];
    return {
      label: start === 0 ? owners.names[owner] : "",
      note: start === 0 ? undefined : `+${start}`,
      thing: own[0],
      mark: start === 0 ? blame.mark(own) : undefined,
      tip: [owners.names[owner], plural(lists[owner].length, ...nouns), ...blame.lines(own)],
      continues: rows[at + 1]?.owner === owner,
      cells: Array.from(lists[owner].subarray(start, start + ACROSS), (index, column) => {
        const things = [{ list, index }];
        return {
          ...{ column, things, text: names[index], color: tint(owner), related: relatedTo(picture, index) },
          mark: blame.mark(things),
          pinned: blame.isPinned(things[0]),
          tip: [names[index], `${owners.names[owner]}, place ${start + column + 1}`, ...blame.lines(things)],
        };
      }),
    };
  }

  function drop({ index: entity }: Ref, spot: Spot): Drop {
    const { owner, start } = rows[spot.row];
    const others = lists[owner].filter((other) => other !== entity);
    const position = Math.min(others.length, start + Math.max(0, spot.column));
    return {
      words: `To ${owners.names[owner]}, ${position === 0 ? "first" : `after ${names[others[position - 1]]}`}`,
      placements: lists[owner][position] === entity ? [] : [{ variable, entity, owner, position }],
      spot: { row: spot.row + Math.floor((position - start) / ACROSS), column: position % ACROSS },
    };
  }

  return (
    <ViewFrame
      summary={`${figure(names.length - waiting.length)} of ${plural(names.length, ...nouns)} placed${breachWords(blame.breaches(list))}`}
      cargo={(thing) =>
        thing.list === list ? { name: names[thing.index], out: unlist(snapshot, variable, thing.index) } : undefined
      }
      legend={[
        { label: `${capitalised(nouns[1])}, in order`, color: tint(0) },
        { label: "Adds to the penalty", mark: "flaw" },
        { label: "Breaks a must", mark: "breach" },
      ]}
    >
      <Waiting
        title={`${plural(waiting.length, ...nouns)} without a place`}
        list={list}
        items={waiting}
        chip={(index) => ({ content: names[index], tip: [names[index]] })}
      />
      <PlanGrid
        label={picture.title}
        columns={COLUMNS}
        rowCount={rows.length}
        row={row}
        drop={drop}
        texts={names}
        minimumColumnWidth={48}
        rowHeights={[28, 44]}
      />
    </ViewFrame>
  );
}
