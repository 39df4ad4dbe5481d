import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const FOLDER = fileURLToPath(new URL("../../compatibility/", import.meta.url));

/** What one release wrote, and a program that was written for it. */
export class Release {
  constructor(readonly version: string) {}

  path(name: string): string {
    return `${FOLDER}${this.version}/${name}`;
  }

  text(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  json(name: string): unknown {
    return JSON.parse(this.text(name));
  }
}

export const releases: readonly Release[] = readdirSync(FOLDER)
  .filter((name) => /^\d/.test(name))
  .map((version) => new Release(version));
