// Cut the ordered pieces from boards that cost the least.
import { hard, soft } from "plansmith";
import {
  bars,
  definePlanner,
  one,
  text,
  whole,
} from "plansmith/planner";

/** So many rows that differ only in their number. */
const times = <Row>(count: number, name: string, row: Row) =>
  Array.from({ length: count }, (_, at) => ({
    ...row,
    name: `${name} ${at + 1}`,
  }));

export default definePlanner({
  title: "Cutting stock",
  costName: "Cost",
  settings: {
    kerf: whole().default(3).help("What each cut takes, in mm."),
  },
  tables: {
    boards: { name: text().key(), length: whole(), price: whole() },
    pieces: {
      name: text().key(),
      length: whole(),
      board: one("boards").planned(),
    },
  },

  model(model, { boards, kerf }) {
    const pieces = model.entities("pieces", {
      board: { values: boards },
    });
    const used = model
      .each(pieces)
      .groupBy("board")
      .sum("taken", ({ length }) => length + kerf);

    // The last piece of a board may end at its edge, with no cut.
    model.rule(
      "Board length",
      used
        .penalize(hard(), ({ board, taken }) =>
          Math.max(0, taken - kerf - board.length),
        )
        .explain(({ board }, mm) => `${board.name} is ${mm} mm short.`),
    );
    // A board is paid for in full once anything is cut from it.
    model.rule(
      "Boards bought",
      used
        .penalize(soft(), "board.price")
        .explain(({ board }) => `${board.name} is cut.`),
    );
  },

  summary({ boards, pieces }) {
    const cut = boards.filter((board) =>
      pieces.some((piece) => piece.board === board),
    );
    const total = (rows: { length: number }[]) =>
      rows.reduce((sum, { length }) => sum + length, 0);
    const placed = pieces.filter(({ board }) => board);
    return {
      figures: {
        Boards: cut.length,
        "Waste in mm": total(cut) - total(placed),
      },
    };
  },

  views: [
    bars({
      of: "pieces",
      on: "board",
      loads: { Length: { need: "length", capacity: "length" } },
      host: { note: ({ price }) => `Costs ${price}` },
    }),
  ],

  sample: {
    name: "A made-up order",
    boards: [
      ...times(6, "Long", { length: 3600, price: 25 }),
      ...times(6, "Short", { length: 2400, price: 18 }),
    ],
    pieces: [
      ...times(4, "Side", { length: 1850 }),
      ...times(2, "Top", { length: 1240 }),
      ...times(7, "Shelf", { length: 870 }),
      ...times(5, "Rail", { length: 560 }),
    ],
  },
});

export const config = { stop: { seconds: 3 } };
