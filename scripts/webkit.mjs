import { installPackage, onPath } from "./system.mjs";

/** By the program that each brings. WebKitGTK has no headless mode, so it needs a display. */
const PACKAGES = { WebKitWebDriver: "webkit2gtk-driver", Xvfb: "xvfb" };

/** Whether WebKitGTK can be driven, after installing it where the system is Debian or like it. */
export function ensureWebKit() {
  const isThere = (program) => onPath(program).length > 0;
  for (const [program, name] of Object.entries(PACKAGES)) {
    if (!isThere(program)) installPackage(program, (manager) => (manager === "apt-get" ? name : undefined));
  }
  return Object.keys(PACKAGES).every(isThere);
}
