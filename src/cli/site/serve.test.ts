import { once } from "node:events";
import { existsSync } from "node:fs";
import { connect } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { Sandbox } from "../../test-support/command.ts";

const sandbox = new Sandbox();
const built = existsSync(new URL("../../../site/index.html", import.meta.url));

test.runIf(built)("app serves the built site on loopback, and nothing beside it", async () => {
  const { child } = sandbox.start(["app", "--port", "0"]);
  onTestFinished(() => void child.kill());
  const [address, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(await once(child.stdout, "data"));
  const page = await (await fetch(address)).text();
  const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], address));
  expect([script.status, script.headers.get("content-type")]).toEqual([200, "text/javascript"]);
  for (const path of ["missing.js", "..%2fpackage.json", "%"]) expect((await fetch(address + path)).status).toBe(404);
  const ranged = async (range) => {
    const response = await fetch(address, { headers: { range } });
    return [response.status, await response.text()];
  };
  expect(await ranged("bytes=1-4")).toEqual([206, page.slice(1, 5)]);
  expect(await ranged("bytes=999999-")).toEqual([416, ""]);
  for (const range of ["10-5", "0-0", "-5", "5--9", "1-2,4-5", "a-b", `1-${"9".repeat(30)}`, ""]) {
    expect(await ranged(`bytes=${range}`), range).toEqual([200, page]);
  }
  for (const target of ["*", "//", "/%00", "/?%", "/assets/"]) {
    const socket = connect(port, "127.0.0.1").end(`GET ${target} HTTP/1.1\r\nHost: here\r\n\r\n`);
    await once(socket.resume(), "close");
  }
  expect((await fetch(address)).status).toBe(200);
  expect(await sandbox.run("app", "--port", port)).toMatchObject({ code: 2, stderr: expect.stringMatching(/in use/) });
});
