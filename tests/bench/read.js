/** `node tests/bench/read.js`: how the time and the memory of reading grow when a file is ten times as large. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { workbook } from "../../www/editor/workbook.js";
import { csv } from "../api/read-support.js";
import { times } from "../api/support.js";

const ACTIONS = ["run", "mend"];

/** Dense matrices, whose cells grow with the square of the states. */
const matrix = (size) => [
  ["", ...times(size, (y) => `s${y}`)],
  ...times(size, (x) => [`s${x}`, ...times(size, () => 1 / size)]),
];

const LAYOUTS = {
  "long table": (size) => {
    const rows = (action) =>
      times(size ** 2, (i) => [action, `s${Math.floor(i / size)}`, `s${i % size}`, 1 / size, i % 7]);
    return { "m.csv": csv([["action", "from", "to", "probability", "reward"], ...ACTIONS.flatMap(rows)]) };
  },
  "matrices, with matrices of rewards": (size) =>
    Object.fromEntries(
      ACTIONS.flatMap((action) => [action, `reward_${action}`]).map((name) => [name, csv(matrix(size))]),
    ),
  blocks: (size) => ({ "m.csv": csv(ACTIONS.flatMap((action) => [[action], ...matrix(size), []])) }),
  NumPy: (size) => ({
    "m.txt": `[${ACTIONS.map(() => `[${times(size, () => `[${`${1 / size} `.repeat(size)}]`).join("\n")}]`).join("\n")}]`,
  }),
  workbook: async (size) => ({
    "m.xlsx": await workbook(ACTIONS.map((action) => [action, matrix(size)])).arrayBuffer(),
  }),
};

/** In a process of its own, as the module's memory never shrinks. */
async function measure(layout, size) {
  const files = Object.entries(await LAYOUTS[layout](size)).map(([name, data]) => ({ name, bytes: Buffer.from(data) }));
  const wasm = await import("../../build/obscost.js");
  const { memory } = await wasm.default({
    module_or_path: readFileSync(new URL("../../build/obscost_bg.wasm", import.meta.url)),
  });
  const before = memory.buffer.byteLength;
  const once = () => {
    // Processor time, which other work on the machine disturbs less.
    const start = process.cpuUsage();
    wasm.readModel(files);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
  once();
  const grown = memory.buffer.byteLength - before;
  return [files.reduce((total, file) => total + file.bytes.length, 0) / 1e6, Math.min(...times(3, once)), grown / 1e6];
}

if (process.argv[2]) console.log(JSON.stringify(await measure(process.argv[2], Number(process.argv[3]))));
else {
  console.log("| layout | file | time | memory |\n|---|---|---|---|");
  for (const layout of Object.keys(LAYOUTS)) {
    const run = (size) => JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), layout, size]));
    // Reciprocals of like length, so that the larger file is ten times the size.
    const usual = run(97);
    const large = run(307);
    const cell = (unit, i) => `${Number(large[i].toPrecision(2))} ${unit}, ×${(large[i] / usual[i]).toFixed(1)}`;
    console.log(`| ${layout} | ${["MB", "ms", "MB"].map(cell).join(" | ")} |`);
  }
}
