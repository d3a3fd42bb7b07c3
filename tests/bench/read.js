/**
 * `read.js DIST LAYOUT STATES` reads one file for the group `reading`, and prints its megabytes, the milliseconds, and the
 * megabytes of memory taken. It is a process of its own, as a module's memory never shrinks.
 */

import { fileURLToPath } from "node:url";
import { workbook } from "../../www/editor/workbook.js";
import { csv } from "../api/read-support.js";
import { times } from "../api/support.js";
import { loadWithMemory } from "./memory.js";

const ACTIONS = ["run", "mend"];

/** Dense matrices, whose cells grow with the square of the states. */
const matrix = (size) => [
  ["", ...times(size, (y) => `s${y}`)],
  ...times(size, (x) => [`s${x}`, ...times(size, () => 1 / size)]),
];

export const LAYOUTS = {
  "long table": (size) => {
    const rows = (action) =>
      times(size ** 2, (i) => [action, `s${Math.floor(i / size)}`, `s${i % size}`, 1 / size, i % 7]);
    return { "m.csv": csv([["action", "from", "to", "probability", "reward"], ...ACTIONS.flatMap(rows)]) };
  },
  "matrices, with matrices of rewards": (size) =>
    Object.fromEntries(
      ACTIONS.flatMap((action) => [action, `reward_${action}`]).map((name) => [name, csv(matrix(size))]),
    ),
  "long table of rates, with a column of units": (size) => {
    const row = (i) => ["run", `s${Math.floor(i / size)}`, `t${i % size}`, 1 / size, i % 2 ? "per day" : "per year"];
    return { "m.csv": csv([["action", "from", "to", "rate", "unit"], ...times(size ** 2, row)]) };
  },
  LaTeX: (size) => {
    const rows = matrix(size).map((row) => `${row.join(" & ")} \\\\ \\hline\n`);
    return Object.fromEntries(ACTIONS.map((name) => [name, `\\begin{tabular}{l}\n${rows.join("")}\\end{tabular}`]));
  },
  blocks: (size) => ({ "m.csv": csv(ACTIONS.flatMap((action) => [[action], ...matrix(size), []])) }),
  NumPy: (size) => ({
    "m.txt": `[${ACTIONS.map(() => `[${times(size, () => `[${`${1 / size} `.repeat(size)}]`).join("\n")}]`).join("\n")}]`,
  }),
  workbook: async (size) => ({
    "m.xlsx": await workbook(ACTIONS.map((action) => [action, matrix(size)])).arrayBuffer(),
  }),
};

async function measure(dist, layout, size) {
  const files = Object.entries(await LAYOUTS[layout](size)).map(([name, data]) => ({ name, bytes: Buffer.from(data) }));
  const { api, memory } = await loadWithMemory(dist);
  const before = memory.buffer.byteLength;
  const once = () => {
    // Processor time, which other work on the machine disturbs less.
    const start = process.cpuUsage();
    api.readModel(files);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
  once();
  const grown = memory.buffer.byteLength - before;
  return [files.reduce((total, file) => total + file.bytes.length, 0) / 1e6, Math.min(...times(3, once)), grown / 1e6];
}

const [program, dist, layout, size] = process.argv.slice(1);
if (program === fileURLToPath(import.meta.url)) console.log(JSON.stringify(await measure(dist, layout, Number(size))));
