import { installPackage, onPath } from "./system.mjs";

const PACKAGES = {
  "apt-get": "libreoffice-calc",
  dnf: "libreoffice-calc",
  apk: "libreoffice-calc",
  pacman: "libreoffice-fresh",
};

export const NO_LIBREOFFICE =
  "The workbooks' test needs LibreOffice's soffice on PATH. Install it, as with `apt-get install libreoffice-calc`.";

const findLibreOffice = () => ["soffice", "libreoffice"].flatMap(onPath)[0];

/** Installs Calc unless LibreOffice is there. Only CI insists on it: elsewhere its test is skipped without it. */
export function ensureLibreOffice() {
  if (!findLibreOffice()) installPackage("LibreOffice Calc", (manager) => PACKAGES[manager]);
  return findLibreOffice();
}
