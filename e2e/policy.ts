import { readFileSync } from "node:fs";
import { expect, type Worker } from "@playwright/test";
import { test as base } from "./app.ts";
import { serveSite } from "./serve.ts";

export const FULL_SPEED = /```csp\n(.*)\n/.exec(readFileSync("docs/hosting.md", "utf8"))?.[1] ?? "";
const NO_EVAL = FULL_SPEED.replace(" 'unsafe-eval'", "");

/** In a later task, because the debugger's own calls are exempt from the policy. */
export const compiles = (worker: Worker): Promise<boolean> =>
  worker.evaluate(() =>
    new Promise((resolve) => setTimeout(resolve)).then(() => new Function("return true")()).catch(() => false),
  );

/** Has a server of its own send `policy` with every file, and fails if the page is refused anything. */
export const test = base.extend<{ policy: string; refused: string[] }>({
  policy: [NO_EVAL, { option: true }],
  baseURL: async ({ policy }, use) => {
    const server = await serveSite({ "Content-Security-Policy": policy });
    await use(server.resolvedUrls?.local[0]);
    await server.close();
  },
  refused: [
    async ({ page }, use) => {
      const refused: string[] = [];
      await page.exposeFunction("noteRefusal", (what: string) => refused.push(what));
      await page.addInitScript(
        'addEventListener("securitypolicyviolation", (e) => self === top && noteRefusal(e.effectiveDirective + " " + e.blockedURI))',
      );
      await use(refused);
      expect(refused).toEqual([]);
    },
    { auto: true },
  ],
});
