/** Times our work in turn with the peer's, and words the result as a row of the table. */

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pythonWith } from "../../tools/setup.js";
import { root } from "../../tools/shell.js";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Starts QuantEcon, after installing it if need be. `solve()` is one unit of work. */
export async function startPeer() {
  const python = pythonWith("bench", ["numpy", "scipy", "quantecon"]);
  // Overrides of OpenBLAS's own tuning would only slow the peer down.
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...env } = process.env;
  const child = spawn(python, [join(root, "tests/bench/peers.py")], { env, stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const units = [];
  async function solve(problem = null) {
    child.stdin.write(`${JSON.stringify(problem)}\n`);
    const { value, done } = await lines.next();
    assert.ok(!done, "The peer has stopped.");
    const answer = JSON.parse(value);
    if (!problem) units.push(answer.ms);
    return answer;
  }
  // The first runs compile.
  for (let i = 0; i < 3; i++) await solve();
  units.splice(0, 2);
  return { solve, units, close: () => child.stdin.end() };
}

/** The median milliseconds of `work`, repeated for `duration`. */
export function timed(work, duration = 100) {
  const times = [];
  for (const end = performance.now() + duration; !times.length || performance.now() < end; ) {
    const began = performance.now();
    work();
    times.push(performance.now() - began);
  }
  return median(times);
}

/**
 * Runs `theirs` and `ours` in turn, so that both meet the machine in the same mood. Each gives milliseconds.
 * A ratio is one run of ours over the mean of theirs on either side.
 */
export async function alternate(theirs, ours, rounds) {
  const ms = [];
  const ratios = [];
  for (let before = await theirs(); ms.length < rounds; ) {
    ms.push(await ours());
    const after = await theirs();
    ratios.push((2 * ms.at(-1)) / (before + after));
    before = after;
  }
  return { ms: median(ms), ratios };
}

export const short = (value) => Number(value.toPrecision(3)).toLocaleString("en-GB", { maximumFractionDigits: 4 });

/** The median, with the lowest and highest in brackets. */
export function spread(values, unit) {
  const range = values.length > 1 ? ` (${short(Math.min(...values))}–${short(Math.max(...values))})` : "";
  return `${short(median(values))} ${unit}${range}`;
}

/** The cells of a row for `values` whose median should be at most `most`. */
export const atMost = (values, unit, most) => ({
  result: spread(values, unit),
  ...(most && { target: `at most ${most}`, met: median(values) <= most }),
});

export function inUnits({ ms, ratios }, most) {
  const cells = atMost(ratios, "units", most);
  return { ...cells, result: `${short(ms)} ms: ${cells.result}` };
}

export function timesAsFast({ ms, ratios }, least) {
  const factors = ratios.map((ratio) => 1 / ratio);
  const result = `${short(ms)} ms: ${spread(factors, "times as fast")}`;
  return { result, ...(least && { target: `${least} times`, met: median(factors) >= least }) };
}
