#!/usr/bin/env node
/** The `obscost` command: serves the built page on loopback. */

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { parseArgs } from "node:util";

const USAGE =
  "Usage: obscost [--port NUMBER]\nServes the obscost page on this computer only. The port may also be given as PORT.";
const DEFAULT_PORT = 8080;
/** Only these are served, so no path can reach any other file. */
const FILES = new Map([
  ["/", "index.html"],
  ...["index.html", "obscost.html", "obscost.js", "index.js"].map((name) => /** @type {const} */ ([`/${name}`, name])),
]);

/**
 * @param {string} message
 * @returns {never}
 */
function quit(message) {
  console.error(message);
  process.exit(1);
}

function options() {
  try {
    return parseArgs({ options: { port: { type: "string", short: "p" }, help: { type: "boolean", short: "h" } } })
      .values;
  } catch (error) {
    return quit(`${error instanceof Error ? error.message : error}\n${USAGE}`);
  }
}

const { help, port = process.env.PORT || undefined } = options();
if (help) {
  console.log(USAGE);
  process.exit(0);
}
if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536))
  quit(`The port must be from 0 to 65535, not “${port}”.`);

const server = createServer((request, response) => {
  const name = FILES.get((request.url ?? "").split("?")[0]);
  try {
    if (!name) throw new Error("not one of the site's files");
    const body = readFileSync(new URL(`../dist/${name}`, import.meta.url));
    const type = name.endsWith(".js") ? "text/javascript" : "text/html";
    response.writeHead(200, { "content-type": `${type}; charset=utf-8`, "cache-control": "no-cache" }).end(body);
  } catch {
    response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
  }
});
server.on("listening", () => {
  const address = server.address();
  if (address && typeof address === "object") console.log(`obscost is at http://127.0.0.1:${address.port}/`);
});
server.once("error", (error) => {
  if (port !== undefined) quit(`Could not serve on port ${port}: ${error.message}`);
  // The usual port is taken, so any free one will do.
  server.listen(0, "127.0.0.1");
});
server.listen(Number(port ?? DEFAULT_PORT), "127.0.0.1");
