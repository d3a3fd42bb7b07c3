/**
 * Times work, and words the result. A measurement is `{ text, cost, missed }`: what the table prints, a number that is
 * smaller for a better result, and the aim if it was not met.
 */

import assert from "node:assert/strict";
import { ask } from "../../tools/shell.js";

export const FRAME_MS = 16.7;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median milliseconds of `work`, repeated for `duration`. */
export function time(work, duration = 100) {
  const times = [];
  for (const end = performance.now() + duration; !times.length || performance.now() < end; ) {
    const began = performance.now();
    work();
    times.push(performance.now() - began);
  }
  return median(times);
}

/**
 * Runs `theirs` and `ours` in turn, so that a slow spell of the machine slows both. Each gives milliseconds.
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

/** Warms up `work`, a synchronous function, and then times it in turn with `theirs`, such as `peer.unit`. */
export function race(theirs, work, rounds = 5) {
  time(work, 300);
  return alternate(theirs, () => time(work), rounds);
}

/** The megabytes to which a fresh module's memory grows in one call of the API, such as `"solve"`. */
export function measureMemory(dist, method, problem) {
  const found = Number(ask(process.execPath, ["tests/bench/memory.js", dist, method], JSON.stringify(problem)));
  assert.ok(found > 0, `${method} failed`);
  return found;
}

export const formatNumber = (value) =>
  Number(value.toPrecision(3)).toLocaleString("en-GB", { maximumFractionDigits: 4 });

/** The median, with the lowest and highest in brackets. */
export function describeSpread(values, unit) {
  const range = [Math.min(...values), Math.max(...values)].map(formatNumber).join("–");
  return `${formatNumber(median(values))} ${unit}${values.length > 1 ? ` (${range})` : ""}`;
}

/** The measurement of `values`, whose median should be at most `most`. */
export const atMost = (values, unit, most = Infinity) => ({
  text: describeSpread(values, unit),
  cost: median(values),
  missed: median(values) > most && `at most ${most} ${unit}`,
});

/** The measurement of a race with the unit, which should take at most `most` units. */
export function inUnits({ ms, ratios }, most) {
  const measurement = atMost(ratios, "units", most);
  return { ...measurement, text: `${formatNumber(ms)} ms, or ${measurement.text}`, cost: ms };
}

/** The measurement of a race with QuantEcon on one problem, which we should win by a factor of `least`. */
export function timesAsFast({ ms, ratios }, least = 0) {
  const factors = ratios.map((ratio) => 1 / ratio);
  return {
    text: `${formatNumber(ms)} ms, ${describeSpread(factors, "times as fast as QuantEcon")}`,
    cost: ms,
    missed: median(factors) < least && `${least} times as fast`,
  };
}

/** Adds a solve's memory, which should be at most `most` megabytes, to the measurement of its time. */
export function withMemory({ text, cost, missed }, megabytes, most) {
  const memory = atMost([megabytes], "MB", most);
  return { text: `${text}, in ${memory.text}`, cost, missed: missed || memory.missed };
}

/** One row for the worst of `rows`, which it names. When the group is `detailed`, the rows themselves follow. */
export function* summarise(words, rows, detailed) {
  const [name, worst] = rows.toSorted((a, b) => b[1].cost - a[1].cost)[0];
  yield [
    words,
    { ...worst, text: `${worst.text}, for ${name}`, missed: rows.find((row) => row[1].missed)?.[1].missed },
  ];
  if (detailed) yield* rows;
}
