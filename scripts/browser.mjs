import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";
import { run, tool } from "./run.mjs";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "microsoft-edge"];

const PACKAGE_MANAGERS = {
  "apt-get": [["update"], ["install", "--yes", "--no-install-recommends", "chromium"]],
  dnf: [["install", "--assumeyes", "chromium"]],
  apk: [["add", "chromium"]],
  pacman: [["--sync", "--noconfirm", "chromium"]],
};

/** The path of a Chromium that starts: the one named, one on PATH, Playwright's download, or the system's package. */
export async function ensureBrowser() {
  const named = process.env.PLANSMITH_BROWSER;
  if (named) {
    const path = await firstThatStarts([named, ...onPath(named)]);
    if (!path) throw new Error(`PLANSMITH_BROWSER is "${named}", which does not start as a Chromium.`);
    return path;
  }
  for (const install of [() => {}, download, installPackage]) {
    install();
    const path = await firstThatStarts([...NAMES.flatMap(onPath), chromium.executablePath()]);
    if (path) return path;
  }
  throw new Error("No browser could be found or installed. Install Chromium, or set PLANSMITH_BROWSER to its path.");
}

const onPath = (name) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, process.platform === "win32" ? `${name}.exe` : name))
    .filter(existsSync);

// Being there is not enough: a download may lack libraries, and Ubuntu's chromium may be a stub for a snap.
async function firstThatStarts(paths) {
  for (const executablePath of paths.filter(existsSync)) {
    try {
      await (await chromium.launch({ executablePath, timeout: 60_000 })).close();
      return executablePath;
    } catch (error) {
      console.error(`${executablePath} does not start: ${error.message.split("\n")[0]}`);
    }
  }
  return undefined;
}

function download() {
  console.log("Downloading Chromium with Playwright");
  tool("@playwright/test", "playwright", ["install", "--no-shell", "chromium"], { timeout: 180_000 });
}

function installPackage() {
  const manager = Object.keys(PACKAGE_MANAGERS).find((name) => onPath(name).length > 0);
  if (!manager) return;
  console.log(`Installing Chromium with ${manager}`);
  const sudo = process.getuid?.() === 0 ? [] : process.stdin.isTTY ? ["sudo"] : ["sudo", "--non-interactive"];
  for (const step of PACKAGE_MANAGERS[manager]) {
    const [program, ...args] = [...sudo, manager, ...step];
    run(program, args, { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
  }
}
