import { plural } from "../../formats/message-text.ts";
import { grid, type Presentation } from "../../planner/index.ts";
import { nightsInWords } from "./labels.ts";
import type { Hospital } from "./problem.ts";

const POLICIES = { F: "Women only", M: "Men only", D: "One gender at a time", N: "Mixed" };

export const presentation: Presentation<Hospital> = {
  about: [
    "Patients arrive and leave on fixed days, and each stay has one or more treatments.",
    "A bed is in a room, and a room in a department.",
    "The solver gives each treatment a bed, and no bed may hold two patients in one night.",
    "A good plan respects gender, age limits, equipment, room size and specialisms, and seldom moves a patient to another room.",
    "In the strict variant, gender, age and required equipment are musts too.",
  ],
  credits:
    "Patient admission scheduling, by Peter Demeester, Wouter Souffriau, Patrick De Causmaecker and Greet Vanden Berghe (2010), who generated the public files. Costs here are ten times the published ones.",
  costName: "Penalty",
  views: ({ horizon }) => [
    grid({
      of: "stays",
      rows: {
        by: "bed",
        label: ({ id }) => `Bed ${id}`,
        within: ({ room }) => room,
        group: ({ room }) => room.department,
        groupNote: ({
          room: {
            department: { minimumAge, maximumAge },
          },
        }) =>
          maximumAge > 0 ? `ages ${minimumAge} to ${maximumAge}` : minimumAge > 0 ? `ages ${minimumAge} and over` : "",
        tip: ({ room: { capacity, policy, specialisms, equipment } }) => [
          `${plural(capacity, "bed")} · ${POLICIES[policy]}`,
          specialisms.map(({ name, priority }) => `${name} (priority ${priority})`).join(", "),
          equipment.length > 0 && `Has ${equipment.join(", ")}`,
        ],
      },
      columns: {
        by: "start",
        called: ["night", "nights"],
        values: Array.from({ length: horizon }, (_, night) => night),
        label: (night) => night + 1,
        group: (night) => `Week ${Math.floor(night / 7) + 1}`,
      },
      span: ({ start, end }) => end - start,
      text: "patient.name",
      color: "patient.gender",
      palette: { F: { label: "Woman", color: 1 }, M: { label: "Man", color: 0 } },
      tip: ({ patient: { gender, age, required, preferred, preferredSize }, specialism, start, end }) => [
        `${gender === "F" ? "Female" : "Male"}, aged ${age}`,
        `${specialism}, ${nightsInWords(start, end)}`,
        required.length > 0 && `Needs ${required.join(", ")}`,
        preferred.length > 0 && `Would like ${preferred.join(", ")}`,
        preferredSize > 0 && `Would like a room of at most ${plural(preferredSize, "bed")}`,
      ],
    }),
  ],
};
