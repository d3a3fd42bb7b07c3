/** Reading large files, and how the time and the memory grow with a file's size. */

import { ask } from "../../../tools/shell.js";
import { atMost, formatNumber, summarise, withMemory } from "../measure.js";
import { LAYOUTS } from "../read.js";

export default async function* ({ dist, detailed }) {
  const read = (layout, states) => JSON.parse(ask(process.execPath, ["tests/bench/read.js", dist, layout, states]));
  const large = Object.keys(LAYOUTS).map((layout) => [layout, read(layout, 307)]);
  const rows = large.map(([layout, [size, ms, megabytes]]) => [
    `${formatNumber(size)} MB as ${layout}`,
    withMemory(atMost([ms], "ms"), megabytes),
  ]);
  yield* summarise(`Reading a dense model of 307 states, the slowest of ${rows.length} layouts`, rows, detailed);
  if (!detailed) return;

  for (const [layout, found] of large) {
    // The reciprocals of 97 and 307 are of like length, so the larger file is ten times the size.
    const [, ms, megabytes] = read(layout, 97);
    yield [`The time for ten times the file, as ${layout}`, atMost([found[1] / ms], "times", 12)];
    yield ["Its memory", atMost([found[2] / megabytes], "times", 12)];
  }
}
