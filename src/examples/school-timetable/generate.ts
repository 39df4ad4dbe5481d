import { Random } from "../../engine/index.ts";
import type { InputData } from "../../planner/index.ts";
import { personNames } from "../shared/people.ts";
import type { settings, tables } from "./tables.ts";

const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri"];
const BELLS = ["08:30-09:15", "09:20-10:05", "10:25-11:10", "11:15-12:00", "13:00-13:45", "13:50-14:35", "14:40-15:25"];
const SUBJECTS = [
  { subject: "Maths", periods: 5 },
  { subject: "English", periods: 4 },
  { subject: "Spanish", periods: 3 },
  { subject: "Biology", periods: 3, doubles: 1, roomType: "Lab" },
  { subject: "Physics", periods: 2, roomType: "Lab" },
  { subject: "History", periods: 3 },
  { subject: "Geography", periods: 2 },
  { subject: "Design", periods: 2, doubles: 1, roomType: "Workshop" },
  { subject: "Music", periods: 1 },
  { subject: "Sport", periods: 3, doubles: 1, roomType: "Gym" },
];
const LESSONS_A_CLASS = SUBJECTS.reduce((sum, { periods, doubles = 0 }) => sum + periods - doubles, 0);
// Of a week's 35 periods. The room that this leaves is what makes the school solvable.
const [FULL_TIME, PART_TIME, ROOM_LOAD] = [22, 15, 26];

export function generate(size: number, seed: number): InputData<typeof tables, typeof settings> {
  const random = new Random(seed);
  const person = personNames(random);
  const count = Math.max(2, Math.round(size / LESSONS_A_CLASS));
  const perYear = Math.ceil(count / 4);
  const classes = Array.from({ length: count }, (_, at) => {
    const stream = at % perYear;
    const name = `${7 + Math.floor(at / perYear)}${perYear <= 26 ? String.fromCharCode(65 + stream) : `.${stream + 1}`}`;
    return { name, pupils: 22 + random.below(9), room: `Room ${name}` };
  });
  const teachers: { name: string; daysOff: string[] }[] = [];
  const courses = SUBJECTS.flatMap((course) => {
    let left = 0;
    return random.shuffle([...classes]).map(({ name }) => {
      if (left < course.periods) {
        const daysOff = random.below(5) === 0 ? [random.pick(DAYS)] : [];
        teachers.push({ name: person(), daysOff });
        left = daysOff.length > 0 ? PART_TIME : FULL_TIME;
      }
      left -= course.periods;
      return { ...course, classes: [name], teachers: [teachers[teachers.length - 1].name] };
    });
  }).sort((a, b) => a.classes[0].localeCompare(b.classes[0], "en", { numeric: true }));
  const special = ["Lab", "Workshop", "Gym"].flatMap((type) => {
    const needed = courses.reduce((sum, { roomType, periods }) => sum + (roomType === type ? periods : 0), 0);
    return Array.from({ length: Math.ceil(needed / ROOM_LOAD) }, (_, at) => ({
      name: `${type} ${at + 1}`,
      type,
      seats: 32,
    }));
  });
  return {
    name: `Generated school, ${count} classes, seed ${seed}`,
    days: DAYS,
    bells: BELLS,
    weekOf: "2027-09-06",
    courses,
    teachers,
    classes,
    rooms: [...classes.map(({ room }) => ({ name: room, type: "Classroom", seats: 30 })), ...special],
  };
}
