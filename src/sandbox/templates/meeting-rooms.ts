// Give each meeting a room and an hour.
import { hard, overlapping, same, soft } from "plansmith";
import {
  definePlanner,
  one,
  text,
  timeline,
  whole,
} from "plansmith/planner";

type Timed = { start: number; hours: number };
const end = ({ start, hours }: Timed) => start + hours;

export default definePlanner({
  title: "Meeting rooms",
  tables: {
    rooms: { name: text().key(), seats: whole() },
    meetings: {
      name: text().key(),
      team: text(),
      people: whole(),
      hours: whole(),
      room: one("rooms").planned(),
      start: whole().planned(),
    },
  },

  model(model, { rooms }) {
    // Two variables: one takes a row, the other a number.
    const meetings = model.entities("meetings", {
      room: { values: rooms },
      start: { values: { from: 9, to: 16 } },
    });
    model.labelValue(meetings.variables.start, (hour) => `${hour}:00`);
    const booked = model.each(meetings);

    model.rule(
      "Enough seats",
      booked
        .filter(({ people, room }) => people > room.seats)
        .penalize(hard()),
    );
    model.rule(
      "Room clash",
      booked
        .uniquePairs(same("room"), overlapping("start", end))
        .penalize(hard()),
    );
    model.rule(
      "Team clash",
      booked
        .uniquePairs(same("team"), overlapping("start", end))
        .penalize(hard()),
    );

    model.rule(
      "Empty seats",
      booked
        .filter(({ people, room }) => people < room.seats)
        .penalize(soft(), ({ people, room }) => room.seats - people)
        .explain(({ name }, n) => `${name} leaves ${n} empty.`),
    );
    // An hour past one o'clock is as bad as five empty seats.
    model.rule(
      "Ends late",
      booked
        .penalize(soft(5), (it) => Math.max(0, end(it) - 13))
        .explain((it) => `${it.name} ends at ${end(it)}:00.`),
    );
  },

  views: [
    timeline({
      of: "meetings",
      rows: "rooms",
      row: "room",
      start: "start",
      duration: "hours",
      color: "team",
    }),
  ],

  sample: {
    name: "A made-up day",
    rooms: [
      { name: "Den", seats: 4 },
      { name: "Library", seats: 10 },
      { name: "Hall", seats: 20 },
    ],
    meetings: [
      { name: "Forecast", team: "Sales", people: 9, hours: 2 },
      { name: "Kick-off", team: "Sales", people: 18, hours: 1 },
      { name: "Pricing", team: "Sales", people: 3, hours: 2 },
      { name: "Roadmap", team: "Product", people: 8, hours: 3 },
      { name: "Demo", team: "Product", people: 15, hours: 1 },
      { name: "Hiring", team: "Product", people: 4, hours: 1 },
      { name: "Training", team: "Support", people: 10, hours: 2 },
      { name: "Handover", team: "Support", people: 6, hours: 1 },
      { name: "Audit", team: "Finance", people: 4, hours: 3 },
    ],
  },
});

export const config = { stop: { seconds: 3 } };
