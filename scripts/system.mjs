import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { run } from "./run.mjs";

const PACKAGE_MANAGERS = {
  "apt-get": (name) => [["update"], ["install", "--yes", "--no-install-recommends", name]],
  dnf: (name) => [["install", "--assumeyes", name]],
  apk: (name) => [["add", name]],
  pacman: (name) => [["--sync", "--noconfirm", name]],
  brew: (name) => [["install", name]],
};

export const onPath = (name) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, process.platform === "win32" ? `${name}.exe` : name))
    .filter(existsSync);

/** Installs with the system's package manager, if it has one. `nameFor` gives the package's name there, or nothing. */
export function installPackage(title, nameFor) {
  const manager = Object.keys(PACKAGE_MANAGERS).find((name) => nameFor(name) && onPath(name).length > 0);
  if (!manager) return;
  console.log(`Installing ${title} with ${manager}`);
  const allowed = process.getuid?.() === 0 || manager === "brew";
  const sudo = allowed ? [] : process.stdin.isTTY ? ["sudo"] : ["sudo", "--non-interactive"];
  // Tests run side by side, and a package manager fails while another is at work. So they take turns.
  const inTurn = onPath("flock").length > 0 ? ["flock", fileURLToPath(import.meta.url)] : [];
  for (const step of PACKAGE_MANAGERS[manager](nameFor(manager))) {
    const [program, ...args] = [...inTurn, ...sudo, manager, ...step];
    run(program, args, { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
  }
}
