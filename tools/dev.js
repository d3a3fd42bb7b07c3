/** `npm run dev`: serves the page, builds it again after each change, and reloads it. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { serveSite } from "../cli/server.js";
import { installPackages } from "./setup.js";
import { root, say, stopPlainly } from "./shell.js";

const RUST = ["Cargo.toml", "crate/obscost/Cargo.toml", "crate/obscost/src", "crate/web"];
const PAGE = ["index.html", "www"];
const RELOAD = '<script>new EventSource("changes").onmessage = () => location.reload()</script>';

/**
 * The names and times of all files under these paths. They are polled, since events for editors' ways of saving
 * differ from one system to the next.
 * @param {string[]} paths
 */
function state(paths) {
  return paths
    .map((path) => join(root, path))
    .flatMap((path) =>
      statSync(path, { throwIfNoEntry: false })?.isDirectory()
        ? readdirSync(path, { recursive: true }).map((name) => join(path, String(name)))
        : path,
    )
    .filter((path) => /[\\/][^.\\/][^\\/]*\.(rs|toml|js|css|html)$/.test(path))
    .map((path) => `${path} ${statSync(path, { throwIfNoEntry: false })?.mtimeMs}`)
    .join();
}

/** In a process of its own, so that the server goes on answering. */
async function buildAll() {
  const [status] = await once(spawn(process.execPath, [join(root, "tools/build.js")], { stdio: "inherit" }), "exit");
  if (status !== 0) throw new Error("The build failed.");
}

stopPlainly();
installPackages();
// Imported late, as it needs the packages installed above.
const { bundle } = await import("./bundle.js");

/** @type {Set<import("node:http").ServerResponse>} */
const pages = new Set();
/** @param {import("node:http").ServerResponse} response */
function changes(response) {
  pages.add(response.on("close", () => pages.delete(response)));
  response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
}

for (let built = ["", ""]; ; await pause(150)) {
  const now = [state(RUST), state(PAGE)];
  const build = now[0] !== built[0] ? buildAll : now[1] !== built[1] ? bundle : undefined;
  if (!build) continue;
  const first = !built[0];
  built = now;
  const began = performance.now();
  try {
    await build();
    say(`Built in ${((performance.now() - began) / 1000).toFixed(1)} s. Watching for changes.`);
    for (const page of pages) page.write("data: built\n\n");
  } catch (error) {
    say(`${error instanceof Error ? error.message : error}\nThe last good build is still served.`);
  }
  if (first) serveSite(process.env.PORT || undefined, { tail: RELOAD, changes });
}
