/** The Python package, from a release build of its wheel. It is always the checkout's, even with `--against`. */

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { buildWheel, findPython, installPackage } from "../../../tools/python.js";
import { root, target } from "../../../tools/shell.js";
import { atMost, formatNumber, measureMemory, timesAsFast } from "../measure.js";
import { PEER_ENVIRONMENT } from "../peer.js";
import { WALK } from "./walk.js";

export default async function* ({ dist, detailed }) {
  if (dist !== join(root, "dist")) return;
  const env = { ...PEER_ENVIRONMENT, ...installPackage(buildWheel("release"), join(target, "bench-package")) };
  const measure = (...args) =>
    JSON.parse(execFileSync(findPython(), [join(root, "tests/bench/package.py"), ...args], { env }));

  const [bare, whole] = measure("time");
  yield ["In Python, the paper's walk without the tables", timesAsFast(bare, 150)];
  yield ["In Python, the same with the tables", timesAsFast(whole, 60)];
  for (const halfWidth of detailed ? [50, 500] : [500]) {
    const wasm = measureMemory(dist, "solve", { ...WALK, model: { ...WALK.model, halfWidth } });
    const found = atMost([measure("memory", halfWidth)], "MB", wasm);
    const text = `${found.text}, where the wasm takes ${formatNumber(wasm)} MB`;
    yield [
      `In Python, the memory for the walk with ${(2 * halfWidth + 1).toLocaleString("en-GB")} states`,
      { ...found, text },
    ];
  }
}
