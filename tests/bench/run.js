/** `npm run bench [-- GROUP…]`: prints the table of docs/performance.md, or the named groups of its rows. */

import { cpus } from "node:os";
import { advice } from "./advice.js";
import { lab } from "./lab.js";
import { handles, memory, opening, size, sliders, startBrowser, table } from "./page.js";
import { release } from "./release.js";
import { hiv, plans, scale, walk } from "./solves.js";
import { spread, startPeer } from "./timing.js";

const inPage = { opening, sliders, handles, table, lab, advice, memory };
const groups = { walk, hiv, scale, plans, release, ...inPage, size };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(groups);
const unknown = names.find((name) => !Object.hasOwn(groups, name));
if (unknown !== undefined) {
  console.error(`There is no group “${unknown}”. The groups are ${Object.keys(groups).join(", ")}.`);
  process.exit(1);
}

const peer = await startPeer();
let browser;
try {
  console.log("| work | result | target | met |\n|---|---|---|---|");
  for (const name of names) {
    if (name in inPage) browser ??= await startBrowser();
    for await (const [work, { result, target = "", met }] of groups[name](peer, browser))
      console.log(`| ${work} | ${result} | ${target} | ${target && (met ? "yes" : "no")} |`);
  }
  const software = `Node ${process.versions.node}${browser ? `; Chromium ${browser.version}` : ""}`;
  console.log(`\n${cpus()[0].model}, ${cpus().length} cores; ${software}. One unit is ${spread(peer.units, "ms")}.`);
} finally {
  peer.close();
  await browser?.close();
}
