// Give each meeting a room and an hour. The data is made up.
import { defineModel, hard, overlapping, same, soft } from "plansmith";

type Room = { name: string; seats: number };
type Meeting = {
  name: string;
  team: string;
  people: number;
  hours: number;
  room?: Room;
  start?: number;
};
type Day = { rooms: Room[]; meetings: Meeting[] };

export const model = defineModel<Day>((model, { rooms }) => {
  // Two variables: one takes a fact, the other a number.
  const meetings = model.entities("meetings", {
    room: { values: rooms },
    start: { values: { from: 9, to: 16 } },
  });
  const booked = model.each(meetings);
  const end = ({ start, hours }: Required<Meeting>) => start + hours;

  model.rule(
    "Enough seats",
    booked.filter(({ people, room }) => people > room.seats).penalize(hard()),
  );
  model.rule(
    "Room clash",
    booked.uniquePairs(same("room"), overlapping("start", end)).penalize(hard()),
  );
  model.rule(
    "Team clash",
    booked.uniquePairs(same("team"), overlapping("start", end)).penalize(hard()),
  );

  model.rule(
    "Empty seats",
    booked
      .penalize(soft(), ({ people, room }) => Math.max(0, room.seats - people))
      .explain(({ name, room }) => `${name} does not fill the ${room.name}.`),
  );
  // An hour past one o'clock is as bad as five empty seats.
  model.rule(
    "Ends late",
    booked
      .penalize(soft(5), (meeting) => Math.max(0, end(meeting) - 13))
      .explain((meeting) => `${meeting.name} ends at ${end(meeting)}:00.`),
  );
});

export const problem: Day = {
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
};

// How to draw the plan: a cell for each meeting.
export const grid = ({ meetings }: Day) =>
  meetings.map((meeting) => ({
    of: meeting,
    row: meeting.room?.name,
    column: meeting.start,
    span: meeting.hours,
    color: meeting.team,
  }));

export const config = { stop: { seconds: 3 } };
