import { existsSync } from "node:fs";
import { installPackage, onPath } from "./system.mjs";

const SAMPLES = "/usr/share/doc/fet-data/examples";

export const NO_FET = "This needs FET and its sample files. Install them, as with `apt-get install fet fet-data`.";

/** The folder of FET's sample files. It installs them and FET if it can, and else gives undefined. */
export function ensureFet() {
  const onDebian = (name) => (manager) => (manager === "apt-get" ? name : undefined);
  if (onPath("fet-cl").length === 0) installPackage("FET", onDebian("fet"));
  if (!existsSync(SAMPLES)) installPackage("FET's sample files", onDebian("fet-data"));
  return onPath("fet-cl").length > 0 && existsSync(SAMPLES) ? SAMPLES : undefined;
}
