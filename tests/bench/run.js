/** `npm run bench`: prints the table of docs/performance.md, from one run. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ask, root, run } from "../../tools/shell.js";
import { api, assertClose, seeded, times } from "../api/support.js";
import { cases, timed } from "./cases.js";
import { measurePage } from "./page.js";

const python = join(root, process.platform === "win32" ? ".venv/Scripts/python.exe" : ".venv/bin/python");
if (!existsSync(python)) run(process.platform === "win32" ? "python" : "python3", ["-m", "venv", ".venv"]);
if (ask(python, ["-c", "import quantecon"]) === undefined)
  run(python, ["-m", "pip", "install", "-q", "numpy", "scipy", "quantecon"]);

function peer(script, input) {
  // Overrides of OpenBLAS's own tuning would only slow the peer down.
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...env } = process.env;
  return JSON.parse(execFileSync(python, [join(root, "tests/bench", script)], { input, env }));
}

const random = seeded(1);
const row = () => {
  const weights = times(200, () => random() ** 8);
  const sum = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / sum);
};
const model = {
  kind: "matrices",
  transitions: times(4, () => times(200, row)),
  rewards: times(200, () => times(4, random)),
};
const dense = { model, discount: 0.95, observationCost: 0.1, maxWait: 100 };

const { folded } = peer("peers.py");
const ms = Object.fromEntries(Object.entries(cases).map(([name, work]) => [name, timed(() => work(api))]));
const [denseOurs, densePeer] = [timed(() => api.solve(dense)), peer("dense.py", JSON.stringify(dense))];
assertClose(cases.exact(api).value[0][50], folded.value, 1e-9);
assertClose(api.solve(dense).value[0][0], densePeer.value, 1e-9);
const megabytes = (name) => Number(ask(process.execPath, ["tests/bench/memory.js", name]));
const memory = Object.fromEntries(["exact", "long", "hiv", "wide"].map((name) => [name, megabytes(name)]));
assert.ok(Object.values(memory).every(Number.isFinite));
const page = await measurePage();
const size = gzipSync(readFileSync(join(root, "dist/obscost.js"))).length / 1000;

const n = (value) => Number(value.toPrecision(3));
const faster = (name, target) => [
  `${n(ms[name])} ms: ${n(folded.ms / ms[name])} times as fast`,
  `${target} times`,
  folded.ms / ms[name] >= target,
];
const units = (name, target) => [
  `${n(ms[name])} ms: ${n(ms[name] / folded.ms)} units`,
  `at most ${target}`,
  ms[name] <= target * folded.ms,
];
const within = (value, unit, target) => [`${n(value)} ${unit}`, `at most ${target}`, value <= target];
const rows = [
  ["the paper's walk, exact, cost 0.25", ...faster("exact", 30)],
  ["the same at cost 6", ...faster("dear", 10)],
  ["the same by the penalty method, cost 0.25", ...faster("penalty", 10)],
  ["all of Table 4.1, 56 solves", ...units("table", 5)],
  ["HIV, published setting", ...units("hiv", 5)],
  ["HIV, memory", ...within(memory.hiv, "MB", 100)],
  ["HIV, after changing only the price of a test", `${n(ms.hivAgain)} ms`],
  ["walk with 10 times `maxWait`, time", ...within(ms.long / ms.exact, "times", 12)],
  ["walk with 10 times `maxWait`, memory", ...within(memory.long / memory.exact, "times", 12)],
  ["walk with 1,001 states", ...units("wide", 8)],
  ["walk with 1,001 states, memory", ...within(memory.wide, "MB", 100)],
  ["Bayesian walk, horizon 50, with expectations", ...units("bayes", 1)],
  [
    "dense model, 200 states, 4 actions",
    `${n(denseOurs)} ms: ${n(densePeer.ms / denseOurs)} times as fast as QuantEcon on it`,
  ],
  ...["toy", "walk"].flatMap((lesson) => [
    [`\`${lesson}\`: slider move to finished drawing`, ...within(page[lesson].dragged, "ms", 16.7)],
    [`\`${lesson}\`: slider let go, with the figures off the screen`, `${n(page[lesson].released)} ms`],
  ]),
  [
    "page and worker, before and after 1,000 moves",
    `${n(page.memory[0])} MB, ${n(page.memory[1])} MB`,
    "flat",
    page.memory[1] < 1.05 * page.memory[0],
  ],
  ["`dist/obscost.js`, gzipped", ...within(size, "KB", 400)],
];
console.log(
  `${cpus()[0].model}, ${cpus().length} cores; Node ${process.versions.node}; Chromium ${page.browser}. One unit is ${folded.ms} ms.\n`,
);
console.log("| work | result | target | met |\n|---|---|---|---|");
for (const [work, result, target = "", met] of rows)
  console.log(`| ${work} | ${result} | ${target} | ${target && (met ? "yes" : "no")} |`);
