/** `npm run dev`: serves the page, builds it again after each change, and reloads it. */

import { statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { serveSite } from "../cli/server.js";
import { installPackages } from "./setup.js";
import { filesUnder, root, say, start, stopPlainly } from "./shell.js";
import { RUST } from "./wasm.js";

const PAGE = ["index.html", "www"];
const RELOAD = '<script>new EventSource("changes").onmessage = () => location.reload()</script>';

/**
 * The names and times of all files under these paths. They are polled, since events for editors' ways of saving
 * differ from one system to the next.
 * @param {string[]} paths
 */
const listVersions = (paths) =>
  filesUnder(paths)
    .map((path) => `${path} ${statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs}`)
    .join();

/** In a process of its own, so that the server goes on answering. */
const buildAll = () => start(process.execPath, ["tools/build.js"]);

stopPlainly();
installPackages();
// Imported late, as it needs the packages installed above.
const { bundle } = await import("./bundle.js");

/** @type {Set<import("node:http").ServerResponse>} */
const pages = new Set();
/** @param {import("node:http").ServerResponse} response */
function subscribe(response) {
  pages.add(response.on("close", () => pages.delete(response)));
  response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
}

for (let built = { rust: "", page: "" }; ; await pause(150)) {
  const now = { rust: listVersions(RUST), page: listVersions(PAGE) };
  const build = now.rust !== built.rust ? buildAll : now.page !== built.page ? bundle : undefined;
  if (!build) continue;
  const first = !built.rust;
  built = now;
  const began = performance.now();
  try {
    await build();
    say(`Built in ${((performance.now() - began) / 1000).toFixed(1)} s. Watching for changes.`);
    for (const page of pages) page.write("data: built\n\n");
  } catch (error) {
    say(`${error instanceof Error ? error.message : error}\nThe last good build is still served.`);
  }
  if (first) serveSite(process.env.PORT || undefined, { tail: RELOAD, changes: subscribe });
}
