import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { element } from "../examples/school-timetable/formats/solution.ts";
import { sourceOf } from "../formats/decode.ts";
import { Xml } from "../formats/xml.ts";

/** A timetable that FET made, or accepted. */
export interface FetResult {
  /** Its total of soft conflicts, times 100. */
  readonly conflicts: number;
  /** Its file of activities. */
  readonly activities: string;
  readonly seconds: number;
}

const PAGES = "dayshorizontal daysvertical timehorizontal timevertical statistics".split(" ");
/** With every activity locked, FET accepts at once or never. */
const PATIENCE_SECONDS = 60;

/** The paths of FET's sample files: those in its official mode, or all the others. */
export const fetSamples = (folder: string, official = true): string[] =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".fet") && /^FET-\d+-official/.test(path) === official)
    .sort()
    .map((path) => join(folder, path));

/** Undefined if FET refuses the file, or finds no timetable in time. */
export async function runFet(text: string, seconds = PATIENCE_SECONDS): Promise<FetResult | undefined> {
  const cwd = mkdtempSync(join(tmpdir(), "plansmith-fet-"));
  try {
    writeFileSync(join(cwd, "school.fet"), text);
    const flags = ["--inputfile=school.fet", "--outputdir=.", ...PAGES.map((page) => `--writetimetables${page}=false`)];
    const started = performance.now();
    await new Promise((resolve) => {
      // For some files FET prints megabytes of warnings.
      spawn("fet-cl", flags, { cwd, timeout: 1000 * seconds, killSignal: "SIGKILL", stdio: "ignore" })
        .on("exit", resolve)
        .on("error", resolve);
    });
    const taken = (performance.now() - started) / 1000;
    const [conflicts, activities] = ["soft_conflicts.txt", "activities.xml"].map((name) =>
      join(cwd, "timetables", "school", `school_${name}`),
    );
    if (!existsSync(conflicts) || !existsSync(activities)) return undefined;
    const total = Number(/Total soft conflicts: ([\d.]+)/.exec(readFileSync(conflicts, "utf8"))?.[1]);
    return { conflicts: Math.round(100 * total), activities: readFileSync(activities, "utf8"), seconds: taken };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** Has FET judge a timetable, by locking each of its activities into the school's own file. */
export function judgeByFet(school: string, activities: string): Promise<FetResult | undefined> {
  const [times, rooms] = [[] as string[], [] as string[]];
  for (const activity of Xml.parse(sourceOf("plan", activities)).children()) {
    const [id, day, hour, room] = ["Id", "Day", "Hour", "Room"].map((tag) => activity.child(tag).untrimmed);
    const lock = (kind: string, where: string): string =>
      `<${kind}>${element("Weight_Percentage", 100)}${element("Activity_Id", id)}${where}${element("Permanently_Locked", "false")}</${kind}>`;
    times.push(
      lock("ConstraintActivityPreferredStartingTime", element("Preferred_Day", day) + element("Preferred_Hour", hour)),
    );
    if (room) rooms.push(lock("ConstraintActivityPreferredRoom", element("Room", room)));
  }
  return runFet(
    school
      .replace("</Time_Constraints_List>", (end) => times.join("\n") + end)
      .replace("</Space_Constraints_List>", (end) => rooms.join("\n") + end),
  );
}
