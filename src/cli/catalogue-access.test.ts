import { createHash } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { afterAll, beforeEach, expect, test } from "vitest";
import { fetchDataset } from "../files/download.ts";
import { Sandbox } from "../test-support/command.ts";
import { catalogueAccess } from "./catalogue-access.ts";

const TEXT = "8\n";
const sha256 = createHash("sha256").update(TEXT).digest("hex");
const sandbox = new Sandbox();
let requests = 0;
const server = createServer(({ url, socket }, response) => {
  requests++;
  if (url === "/dropped") socket.destroy();
  else response.writeHead(url === "/missing" ? 404 : 200).end(url === "/board" ? TEXT : "9\n");
}).listen(0, "127.0.0.1");
await once(server, "listening");
afterAll(() => void server.close());
beforeEach(() => {
  requests = 0;
});

const address = (path) => `http://127.0.0.1:${server.address().port}${path}`;
const get = (path, env) =>
  fetchDataset({ files: [{ name: "board.txt", url: address(path), sha256 }] }, catalogueAccess("n-queens", env));
const BOARD = [{ name: "board.txt", text: TEXT }];

test("a file is downloaded once, and again when its cached copy is damaged", async () => {
  const env = { XDG_CACHE_HOME: sandbox.path("cache") };
  expect([await get("/board", env), await get("/board", env), requests]).toEqual([BOARD, BOARD, 1]);
  writeFileSync(sandbox.path(`cache/plansmith/${sha256}`), "damaged");
  expect([await get("/board", env), requests]).toEqual([BOARD, 2]);
});

test("a cache that cannot be written only costs a download", async () => {
  writeFileSync(sandbox.path("not-a-folder"), "");
  expect(await get("/board", { XDG_CACHE_HOME: sandbox.path("not-a-folder") })).toEqual(BOARD);
});

test.each([
  ["/changed", "SHA-256 does not match"],
  ["/missing", "the server answered 404"],
  ["/dropped", "You may be offline"],
])("a download from %s is explained and not cached", async (path, cause) => {
  const { message } = await get(path, { XDG_CACHE_HOME: sandbox.path("unused") }).catch((error) => error);
  expect(message).toContain(cause);
  expect(message).toContain(`Get it from ${address(path)}`);
  expect(readdirSync(sandbox.folder)).not.toContain("unused");
});

test("PLANSMITH_DATASETS replaces the network, and its files are checked too", async () => {
  const env = { PLANSMITH_DATASETS: sandbox.path("data") };
  mkdirSync(sandbox.path("data/n-queens"), { recursive: true });
  await expect(get("/board", env)).rejects.toThrow("holds neither n-queens/board.txt nor board.txt");
  writeFileSync(sandbox.path("data/board.txt"), TEXT);
  expect(await get("/board", env)).toEqual(BOARD);
  writeFileSync(sandbox.path("data/n-queens/board.txt"), "9\n");
  await expect(get("/board", env)).rejects.toThrow("SHA-256 does not match");
  expect(requests).toBe(0);
});
