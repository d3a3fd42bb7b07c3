/** Makes a problem set from a user's problem: variants that all differ, as four files. */

import { messageOf } from "../format.js";
import { writeKey, writeKeyCsv, writeMoodle, writeSheets } from "./print.js";
import { POSERS } from "./questions.js";
import { listTopics } from "./settings.js";
import { checkSuitable, createPick, describeDifferences, drawVariant } from "./variant.js";

/** @import { Resolved } from "../problem/resolve.js" */
/** @import { Solver, Work } from "../types.js" */
/** @import { Sheet } from "./print.js" */
/** @import { Options } from "./settings.js" */

/** A variant is drawn again at most this many times. */
const MOST_DRAWS = 300;

/**
 * The same seed gives the same variants, and a larger set begins with those of a smaller one.
 * @param {Resolved} resolved
 * @param {Options} options
 * @param {Solver} solver
 * @returns {Work<{ files: Record<string, string>, notes: string[] }>} `notes` say how the sheets differ from the problem
 * @throws if the problem does not suit a sheet
 */
export function* makeProblemSet(resolved, { variants, seed, questions }, solver) {
  const topics = listTopics(questions);
  if (!topics.length) throw new Error("Choose at least one question.");
  checkSuitable(resolved);
  const pick = createPick(seed);
  /** @type {Map<string, Sheet>} by all that a student is given */
  const sheets = new Map();

  /** @returns {string | undefined} what was wrong with the draw, if it gave no sheet */
  function drawSheet() {
    const variant = drawVariant(resolved, pick, solver);
    const questions = topics.flatMap((topic) => POSERS[topic](variant, pick, solver.wasm) ?? []);
    if (questions.length < topics.length)
      return "Two choices are always nearly tied. Leave out the questions on value iteration and the best wait, or make a look dearer.";
    const given = JSON.stringify([variant.problem, questions.map(({ ask }) => ask)]);
    if (sheets.has(given)) return "There are no more that differ. Ask for fewer, or give the model a parameter.";
    sheets.set(given, { equations: variant.equations, questions });
  }

  for (let failures = 0; sheets.size < variants; yield sheets.size / variants) {
    let fault;
    try {
      fault = drawSheet();
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) throw error;
      fault = `Narrow the ranges of the parameters. ${messageOf(error)}`;
    }
    failures = fault ? failures + 1 : 0;
    if (failures > MOST_DRAWS) throw new Error(`Variant ${sheets.size + 1} could not be drawn. ${fault}`);
  }
  const set = { seed, topics, sheets: [...sheets.values()], notes: describeDifferences(resolved) };
  const files = {
    "sheets.html": writeSheets(set),
    "key.html": writeKey(set),
    "key.csv": writeKeyCsv(set),
    "moodle.xml": writeMoodle(set),
  };
  return { files, notes: set.notes };
}
