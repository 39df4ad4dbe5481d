import { expect, test } from "vitest";
import { reviewPlan, solve } from "../../engine/index.ts";
import { findExample } from "../../examples/registry.ts";
import conference from "../../test-support/conference.ts";
import { hosted } from "../define.ts";
import { tableView, type View } from "../index.ts";
import { reader } from "./picture.ts";
import { picturesOf } from "./pictures.ts";
import type { TablePicture } from "./table.ts";

const planner = hosted(conference);
type Conference = ReturnType<typeof planner.generate>;
const empty = planner.generate(5, 1);
const { plan, snapshot } = await solve(planner.model, empty, { stop: { moves: 2000 } });

const pictureOf = (view: View<Conference>, of = empty) =>
  structuredClone(picturesOf({ ...planner, views: [view] }, of)[0]);

test("paths, and functions of one variable, follow any snapshot", () => {
  const before = structuredClone(empty);
  const { columns, dated } = pictureOf(
    tableView({
      of: "talks",
      columns: { Room: "room", Seats: "room.seats", Spare: (talk) => (talk.room?.seats as number) - talk.audience },
    }),
  ) as TablePicture;
  expect(dated).toBe(false);
  expect(empty).toStrictEqual(before);
  const row = (at: number) => columns.map(({ text, numbers }) => reader<unknown>(text ?? numbers, snapshot)(at));
  for (const [at, { room, audience }] of plan.talks.entries())
    expect(row(at)).toEqual([room?.name, room?.seats, (room?.seats ?? 0) - audience]);
});

test("a view that reads more of the plan is dated, and true of the plan that it was made of", () => {
  const view: View<Conference> = tableView({
    of: "rooms",
    columns: { Talks: (room, { talks }) => talks.filter((talk) => talk.room === room).length },
  });
  expect(pictureOf(view).dated).toBe(true);
  const counts = (pictureOf(view, plan) as TablePicture).columns[0].numbers?.values;
  expect(counts).toEqual(plan.rooms.map((room) => plan.talks.filter((talk) => talk.room === room).length));
});

test("a list that there is not is named, with the nearest", () => {
  // @ts-expect-error
  const view: View<Conference> = tableView({ of: "tlks" });
  expect(() => picturesOf({ ...planner, views: [view] }, empty, reviewPlan(planner.model, empty))).toThrow(
    'Is it "talks"?',
  );
});

test.each([
  ["course-timetabling", ["grid", "table"]],
  ["cloud-balancing", ["bars", "table"]],
  ["tsp", ["sequences", "table"]],
])("without views, %s gets %j", async (id, kinds) => {
  const example = await findExample(id).load();
  const pictures = picturesOf({ ...example, views: undefined }, example.generate(example.sizes.least + 8, 1));
  expect(structuredClone(pictures).map(({ kind }) => kind)).toEqual(kinds);
});
