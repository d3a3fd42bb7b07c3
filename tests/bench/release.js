/** The last release, built from the history, and the group of rows that times the solvers beside it. */

import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root, run, say, target } from "../../tools/shell.js";
import { api } from "../api/support.js";
import { cases, planCases } from "./cases.js";
import { alternate, median, timed, timesAsFast } from "./timing.js";

export const RELEASE = "0fe7840";
/** Two builds of one source differ by about this much from run to run. */
export const NO_SLOWER = 0.95;

/** The release's `dist/`, which is built the first time. */
export function releaseDist() {
  const directory = join(target, RELEASE);
  if (!existsSync(join(directory, "dist/obscost.js"))) {
    say(`Building ${RELEASE} in ${directory}, to compare with: about three minutes, once.`);
    rmSync(directory, { recursive: true, force: true });
    run("git", ["clone", "--quiet", "--no-checkout", root, directory]);
    run("git", ["checkout", "--quiet", "--detach", RELEASE], {}, directory);
    run(process.execPath, ["tools/build.js"], { CARGO_TARGET_DIR: "target" }, directory);
  }
  return join(directory, "dist");
}

const SOLVES = {
  bare: "the paper's walk, with `tables: false`",
  exact: "the same with the tables",
  dear: "the same at cost 6",
  penalty: "the same by the penalty method",
  table: "all of Table 4.1",
  hiv: "HIV",
  hivPenalty: "HIV by the penalty method",
  hivAgain: "HIV, after a change of price",
  long: "walk with 10 times `maxWait`",
  wide: "walk with 1,001 states",
  bayes: "Bayesian walk",
};

export async function* release() {
  const { load } = await import(pathToFileURL(join(releaseDist(), "index.js")));
  const released = await load();
  function race(work, rounds, duration) {
    const [theirs, ours] = [released, api].map((build) => () => timed(() => work(build), duration));
    theirs();
    ours();
    return alternate(theirs, ours, rounds);
  }
  for (const [name, words] of Object.entries(SOLVES)) {
    const found = await race(cases[name], name === "bare" ? 15 : 5, 100);
    yield [`beside ${RELEASE}: ${words}`, timesAsFast(found, name === "bare" ? 1.4 : NO_SLOWER)];
  }
  const plans = [];
  for (const [name, work] of Object.entries(planCases)) plans.push({ name, ...(await race(work, 3, 40)) });
  plans.sort((a, b) => median(a.ratios) - median(b.ratios));
  for (const [which, found] of [
    ["median", plans[plans.length >> 1]],
    ["worst", plans.at(-1)],
  ]) {
    yield [`beside ${RELEASE}: plans, ${which} of ${plans.length} (${found.name})`, timesAsFast(found, NO_SLOWER)];
  }
}
