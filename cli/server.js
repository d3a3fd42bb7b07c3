/** Serves the built page on loopback. */

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";

const DEFAULT_PORT = 8080;
/** Only these are served, so no path can reach any other file. */
const FILES = ["index.html", "obscost.html", "lecture.html", "obscost.css", "obscost.js", "index.js"];
/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };

/**
 * @param {string} message
 * @returns {never}
 */
function quit(message) {
  console.error(message);
  process.exit(1);
}

/**
 * @param {string | undefined} port by default 8080, or any free one if that is taken
 * @param {{ tail: string, changes(response: import("node:http").ServerResponse): void }} [live] for `npm run dev`:
 * what to add to the site's page, and what answers at `/changes`
 */
export function serveSite(port, live) {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536))
    quit(`The port must be from 0 to 65535, not “${port}”.`);
  const server = createServer((request, response) => {
    const name = (request.url ?? "").split("?")[0].slice(1) || "index.html";
    if (live && name === "changes") return live.changes(response);
    try {
      if (!FILES.includes(name)) throw new Error("not one of the site's files");
      const body = readFileSync(new URL(`../dist/${name}`, import.meta.url));
      response.writeHead(200, {
        "content-type": `${TYPES[extname(name)]}; charset=utf-8`,
        "cache-control": "no-cache",
      });
      response.end(live && name === "index.html" ? body + live.tail : body);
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
    server.listen(0, "127.0.0.1");
  });
  return server.listen(Number(port ?? DEFAULT_PORT), "127.0.0.1");
}
