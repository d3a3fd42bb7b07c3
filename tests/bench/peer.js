/** QuantEcon, in a process of its own. Its time on the paper's walk is the benchmark's unit. */

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { findPython } from "../../tools/python.js";
import { root } from "../../tools/shell.js";

/** Overrides of OpenBLAS's own tuning would only slow the peer down. */
const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...env } = process.env;
export const PEER_ENVIRONMENT = env;

/** It is installed and started when first used. `unit()` times one unit, and `solve(problem)` any model of matrices. */
export function makePeer() {
  let child;
  let lines;
  const units = [];

  async function send(problem) {
    child.stdin.write(`${JSON.stringify(problem)}\n`);
    const { value, done } = await lines.next();
    assert.ok(!done, "The peer has stopped.");
    return JSON.parse(value);
  }

  async function solve(problem = null) {
    if (!child) {
      child = spawn(findPython(), [join(root, "tests/bench/peers.py")], { env, stdio: ["pipe", "pipe", "inherit"] });
      lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
      // The first runs compile.
      for (let i = 0; i < 2; i++) await send(null);
    }
    const answer = await send(problem);
    if (!problem) units.push(answer.ms);
    return answer;
  }

  return { solve, unit: async () => (await solve()).ms, units, close: () => child?.stdin.end() };
}
