import { hard, same, soft } from "../engine/index.ts";
import { dateTime, definePlanner, grid, many, one, text, whole } from "../planner/index.ts";

/** A planner as a user would write it. */
export default definePlanner({
  title: "Conference",
  tables: {
    rooms: { name: text().key(), seats: whole() },
    slots: { start: dateTime(), minutes: whole().default(45) },
    talks: {
      title: text().key(),
      speakers: many(text()),
      audience: whole().also("Expected"),
      room: one("rooms").planned(),
      slot: one("slots").planned(),
    },
  },
  model(model, { rooms, slots }) {
    const talks = model.each(model.entities("talks", { room: { values: rooms }, slot: { values: slots } }));
    const together = talks.uniquePairs(same("slot"));
    model.rule(
      "room",
      "A room holds one talk at a time.",
      talks.uniquePairs(same("slot"), same("room")).penalize(hard()),
    );
    model.rule(
      "speaker",
      "A speaker gives one talk at a time.",
      together
        .filter(({ left, right }) => left.speakers.some((name) => right.speakers.includes(name)))
        .penalize(hard()),
    );
    model.rule(
      "seats",
      "Everyone gets a seat.",
      talks.penalize(soft(), ({ audience, room }) => Math.max(0, audience - room.seats)),
    );
  },
  views: [grid({ of: "talks", rows: "room", columns: "slot" })],
  sample: {
    name: "A made-up conference",
    rooms: [
      { name: "Hall", seats: 200 },
      { name: "Studio", seats: 60 },
    ],
    slots: [{ start: "2027-03-01 09:00" }, { start: "2027-03-01 10:00" }, { start: "2027-03-01 11:00" }],
    talks: [
      { title: "Opening", speakers: ["Speaker A"], audience: 180 },
      { title: "Annealing", speakers: ["Speaker A", "Speaker B"], audience: 90 },
      { title: "Tabu search", speakers: ["Speaker B"], audience: 50 },
      { title: "Routes", speakers: ["Speaker C"], audience: 120 },
      { title: "Rotas", speakers: ["Speaker D"], audience: 40 },
    ],
  },
});
