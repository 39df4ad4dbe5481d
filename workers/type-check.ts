import { expose, proxy } from "comlink";
import { type Checker, createChecker } from "../src/type-check/checker.ts";

/** Takes the addresses of the files that scripts/type-check-assets.mjs makes. */
async function load(compiler: string, declarations: string): Promise<Checker> {
  const [{ default: ts }, files] = await Promise.all([
    import(/* @vite-ignore */ compiler),
    fetch(declarations).then((response) => response.json()),
  ]);
  return proxy(createChecker(ts, files));
}

export type LoadChecker = typeof load;

expose(load);
