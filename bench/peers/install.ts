import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { InputError } from "../../src/formats/input-error.ts";
import { filesIn, fingerprint, HOME, ROOT, SOURCES } from "./files.ts";

/** A solver that is ready to start. */
export interface Installed {
  readonly command: readonly string[];
  /** For people. */
  readonly version: string;
  /** Of the code that this project wrote for it. */
  readonly fingerprint: string;
}

const JDK_FOLDERS = ["/usr/lib/jvm", "/Library/Java/JavaVirtualMachines"];
const WINDOWS = process.platform === "win32";

/** Runs a tool to its end, and returns all that it printed. */
function run([tool, ...parameters]: readonly string[], advice: string, options: object = {}): string {
  const { error, status, stdout, stderr } = spawnSync(tool, parameters, { encoding: "utf8", ...options });
  if (status === 0) return stdout + stderr;
  throw new InputError(`${tool} failed. ${advice}\n${error?.message ?? (stdout + stderr).slice(-4000)}`);
}

/** Fills a folder afresh, unless it was filled from the same ingredients before. */
function once(folder: string, ingredients: string, fill: () => void): void {
  const stamp = join(folder, "installed");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === ingredients) return;
  console.error(`Installing into ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  fill();
  writeFileSync(stamp, ingredients);
}

interface Jdk {
  readonly home: string;
  readonly version: string;
  readonly major: number;
}

function jdkOf(java: string): Jdk[] {
  const { stderr } = spawnSync(java, ["-XshowSettings:properties", "-version"], { encoding: "utf8" });
  const [home, version] = ["home", "version"].map((key) => new RegExp(`java\\.${key} = (.*)`).exec(stderr)?.[1]);
  if (!home || !version || !existsSync(join(home, "bin", WINDOWS ? "javac.exe" : "javac"))) return [];
  return [{ home, version, major: Number.parseInt(version, 10) }];
}

/** The one at JAVA_HOME if that is set, and otherwise the newest to be found. */
function findJdk(): Jdk {
  const { JAVA_HOME } = process.env;
  const homes = JDK_FOLDERS.filter(existsSync)
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
    .flatMap((home) => [home, join(home, "Contents", "Home")]);
  const javaIn = (home: string): string => join(home, "bin", "java");
  const candidates = JAVA_HOME ? [javaIn(JAVA_HOME)] : ["java", ...homes.map(javaIn)];
  const [newest] = candidates.flatMap(jdkOf).sort((a, b) => b.major - a.major);
  if (newest?.major >= 17) return newest;
  throw new InputError("Timefold needs a JDK 17 or newer. Point JAVA_HOME at one, or leave timefold out of --peers.");
}

/** To these models, Timefold's two major versions differ only in the packages of two classes. */
const forFirstVersion = (source: string): string =>
  source
    .replace("api.score.HardSoftScore;", "api.score.buildin.hardsoft.HardSoftScore;")
    .replace("impl.score.director.ScoreDirector;", "api.score.director.ScoreDirector;");

export type Tuning = "untuned" | "tuned";

export function installTimefold(tuning: Tuning): Installed {
  const jdk = findJdk();
  const sources = join(SOURCES, "timefold");
  const second = jdk.major >= 21;
  const folder = join(HOME, second ? "timefold-2" : "timefold-1");
  const written = fingerprint(sources);
  once(folder, written, () => {
    for (const file of filesIn(sources)) {
      const text = readFileSync(join(sources, file), "utf8");
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), second ? text : forFirstVersion(text));
    }
    const range = second ? [] : ["-Dmaven.compiler.release=17", "-Dtimefold.version=[1.30,1.999)"];
    run(
      ["mvn", "--batch-mode", "--quiet", ...range, "compile", "dependency:copy-dependencies"],
      "Timefold needs Maven and Maven Central. To go without it, leave timefold out of --peers.",
      { cwd: folder, env: { ...process.env, JAVA_HOME: jdk.home }, shell: WINDOWS },
    );
  });
  const [classes, jars] = ["classes", "dependency"].map((name) => join(folder, "target", name));
  const core = readdirSync(jars).find((jar) => jar.startsWith("timefold-solver-core-")) ?? "";
  // The serial collector has the best throughput on one core.
  const options = ["-XX:+UseSerialGC", "-Xms2g", "-Xmx2g", "-cp", [classes, join(jars, "*")].join(delimiter)];
  return {
    command: [join(jdk.home, "bin", "java"), ...options, "peers.Main", tuning],
    version: `${basename(core, ".jar").replace("timefold-solver-core-", "")}, free edition, on Java ${jdk.version}`,
    fingerprint: written,
  };
}

export function installPython(name: "pyvrp" | "ortools" | "vroom" | "cpsat"): Installed {
  const sources = join(SOURCES, "python");
  const requirements = join(sources, "requirements.txt");
  const folder = join(HOME, "venv");
  const python = join(folder, WINDOWS ? "Scripts" : "bin", "python");
  const advice =
    "PyVRP, OR-Tools and VROOM need Python 3.11 or newer, with venv. To go without, leave them out of --peers.";
  once(folder, readFileSync(requirements, "utf8"), () => {
    run([WINDOWS ? "python" : "python3", "-m", "venv", folder], advice);
    run([python, "-m", "pip", "install", "--quiet", "--requirement", requirements], advice);
  });
  const script = `import importlib.metadata as m, platform as p; print(m.version("${{ pyvrp: name, ortools: name, vroom: "pyvroom", cpsat: "ortools" }[name]}") + ", on Python", p.python_version())`;
  return {
    command: [python, "-B", join(sources, `run_${name}.py`)],
    version: run([python, "-c", script], advice).trim(),
    fingerprint: fingerprint(sources),
  };
}

export function installPlansmith(tuning: Tuning): Installed {
  const built = join(ROOT, "build");
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  return {
    command: [process.execPath, join(built, "bench", "peers", "plansmith.js"), tuning],
    version: `${version}, on Node ${process.versions.node}`,
    fingerprint: fingerprint(join(built, "src", "engine"), join(built, "src", "examples")),
  };
}
