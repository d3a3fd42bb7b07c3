/**
 * `npm run bench [-- GROUP… --against COMMIT]` prints the table of docs/performance.md, or the named groups in detail.
 *
 * A group is a file in `groups/`. Its default export is a generator that takes `{ api, peer, browser, dist, detailed }`
 * and yields `[words, measurement]` for each row, where the measurement comes from a function of `measure.js`.
 */

import { cpus } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { root, Stop, say, stopPlainly } from "../../tools/shell.js";
import { buildCommit } from "./against.js";
import { makeBrowser } from "./browser.js";
import { describeSpread, formatNumber } from "./measure.js";
import { makePeer } from "./peer.js";

/** In the order of the table. */
const GROUPS = [
  // The solvers alone.
  "walk",
  "python",
  "solves",
  "plans",
  "reading",
  "exercises",
  // In Chromium.
  "opening",
  "sliders",
  "lab",
  "solver",
  "advice",
  "maps",
  "size",
];
const ON_REQUEST = ["leaks"];

function readArguments() {
  const usage = `Name groups among ${[...GROUPS, ...ON_REQUEST].join(", ")}, and add --against COMMIT to compare.`;
  try {
    const { values, positionals } = parseArgs({ options: { against: { type: "string" } }, allowPositionals: true });
    const unknown = positionals.find((name) => ![...GROUPS, ...ON_REQUEST].includes(name));
    if (unknown !== undefined) throw new Error(`There is no group “${unknown}”.`);
    return { against: values.against, named: positionals };
  } catch (error) {
    throw new Stop(`${error.message}\n${usage}`);
  }
}

stopPlainly();
const { against, named } = readArguments();
const peer = makePeer();
const builds = [];
for (const dist of [join(root, "dist"), ...(against ? [buildCommit(against)] : [])]) {
  const { load } = await import(pathToFileURL(join(dist, "index.js")));
  builds.push({ api: await load(), peer, browser: makeBrowser(dist), dist, detailed: named.length > 0 });
}

const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** The other build's next row, as two cells. It may lack what the row measures, and then the rest of its group is blank. */
async function compareNext(rows, ours) {
  const { value } = await rows.next().catch((error) => say(`${against}: ${error.message.split("\n")[0]}`) ?? {});
  return value ? [value[1].text, formatNumber(ours.cost / value[1].cost)] : ["", ""];
}

const misses = [];
const headings = ["work", "result", ...(against ? [against, "now, as a multiple of then"] : [])];
printRow(...headings);
printRow(...headings.map(() => "---"));
for (const name of named.length ? named : GROUPS) {
  const { default: measureGroup } = await import(`./groups/${name}.js`);
  // The two builds take turns, a row at a time.
  const [ours, theirs] = builds.map((build) => measureGroup(build));
  try {
    for await (const [words, measurement] of ours) {
      printRow(words, measurement.text, ...(theirs ? await compareNext(theirs, measurement) : []));
      if (measurement.missed) misses.push(`${words}: the aim is ${measurement.missed}.`);
    }
  } catch (error) {
    console.error(`The group “${name}” failed.`, error);
    process.exitCode = 1;
  }
}

const software = [`Node ${process.versions.node}`, await builds[0].browser.describe()].filter(Boolean).join(", ");
const unit = peer.units.length ? ` One unit is ${describeSpread(peer.units, "ms")}.` : "";
console.log(`\nMeasured on ${cpus()[0].model} with ${cpus().length} cores, in ${software}.${unit}`);
for (const miss of misses) say(`Missed. ${miss}`);
say(`The benchmark took ${(performance.now() / 60_000).toFixed(1)} minutes.`);
await Promise.all([peer.close(), ...builds.map(({ browser }) => browser.close())]);
