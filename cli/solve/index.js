/** `obscost solve`: flags, then files, then advice, then text. */

import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { fileLimit, openFiles } from "../../build/obscost.js";
import { findBestPolicy } from "../../www/advice/best.js";
import { describeCaveat, describeChosenStep, judgeTypedRule, summarise, tabulate } from "../../www/advice/summary.js";
import { joinPresent } from "../../www/advice/words.js";
import { load } from "../../www/api.js";
import { messageOf } from "../../www/format.js";
import { resolveProblem } from "../../www/problem/resolve.js";
import { createSolver } from "../../www/work/solver.js";
import { describeUsage, Misuse, mergeSettings, readFlags } from "./flags.js";
import {
  formatCsv,
  formatJson,
  formatTable,
  neutraliseControls,
  quoteForShell,
  toOneLine,
  unquoteFix,
} from "./print.js";

/** @import { Fix, ModelFile, WrittenModel } from "../../build/obscost.js" */
/** @import { Work } from "../../www/types.js" */

/** @type {Record<string, string>} */
const UNREADABLE = {
  ENOENT: "there is no such file.",
  EISDIR: "this is a folder. Name the files in it.",
  EACCES: "permission to read it is denied.",
};

/**
 * Reads no further than just past the limit, for the reader to refuse: a pipe has no size to check first.
 * @param {string[]} paths
 * @returns {Promise<ModelFile[]>}
 */
async function readFiles(paths) {
  const files = [];
  let room = fileLimit();
  for (const path of paths) {
    const chunks = [];
    try {
      for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
        chunks.push(chunk);
        room -= chunk.length;
        if (room < 0) break;
      }
    } catch (error) {
      throw new Error(`${path}: ${UNREADABLE[Object(error).code] ?? messageOf(error)}`);
    }
    files.push({ name: path === "-" ? "input" : basename(path), bytes: Buffer.concat(chunks) });
  }
  return files;
}

/**
 * A sentence, with the flag for each other way to read the files.
 * @param {{ message: string, fixes?: Fix[] }} remark
 */
function withFixes({ message, fixes = [] }) {
  return [message, ...fixes.map(({ id, label }) => `  --fix ${quoteForShell(id)}    ${toOneLine(label)}`)].join("\n");
}

/**
 * @template T
 * @param {Work<T>} work
 * @returns {T}
 */
function runToEnd(work) {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}

/**
 * @param {string[]} args
 * @param {string[]} notes
 */
async function advise(args, notes) {
  const { files, help, format, fixes, flags, ...given } = readFlags(args);
  if (help) return describeUsage();
  await load();
  const opened = openFiles(await readFiles(files), { fixes: fixes.map(unquoteFix) });
  const step = given.step ?? opened.settings.step;
  // A note that the step was taken to be 1 is untrue once it is given.
  const details = opened.details.filter(({ kind }) => kind !== "step" || !step);
  notes.push(...opened.tables.map(({ message }) => message), ...details.map(withFixes));
  if (opened.question) throw Object.assign(new Error(), opened.question);

  const model = /** @type {WrittenModel} */ ({ ...opened.model, ...(step && { step }) });
  if (step && model.kind !== "rates") throw new Misuse("--step is for a model of rates, and these are probabilities.");
  // In the plain table a name has one line, in the sentences too.
  if (format === "table")
    Object.assign(model, { states: model.states?.map(toOneLine), actions: model.actions?.map(toOneLine) });
  const settings = mergeSettings({ saved: opened.settings, flags }, notes);
  const solver = createSolver(() => {});
  const resolved = resolveProblem(model, "files", settings, solver);
  if (settings.start > resolved.states.length) {
    throw new Misuse(`--start counts the states from 1, and there are ${resolved.states.length}.`);
  }

  const verdict = runToEnd(judgeTypedRule(resolved, solver));
  if (verdict.warning) throw new Error(`Your rule cannot be read. ${verdict.warning}`);
  const summary = runToEnd(summarise(resolved, solver));
  const advice = runToEnd(findBestPolicy(resolved, solver));
  const { text, table, csv } = tabulate(advice, resolved);
  notes.push(
    ...new Set(
      [summary.warning, describeCaveat(advice, resolved)].flatMap((lines) => (lines ? lines.split("\n") : [])),
    ),
  );

  if (format === "table")
    return `${neutraliseControls(joinPresent([summary.text, formatTable(table), text, verdict.text], "\n\n"))}\n`;
  notes.push(...[describeChosenStep(resolved).text, verdict.text].filter((note) => note !== undefined));
  return format === "csv" ? formatCsv(csv) : formatJson(advice, resolved);
}

/**
 * @param {string[]} args those after `solve`
 * @returns {Promise<{ output: string, notes: string[], status: number }>}
 */
export async function solve(args) {
  /** @type {string[]} */
  const notes = [];
  const outcome = await advise(args, notes).then(
    (output) => ({ output, status: 0 }),
    (error) => {
      const misused = error instanceof Misuse;
      const fault = error instanceof WebAssembly.RuntimeError ? "The solver ran out of memory." : withFixes(error);
      notes.push(`Error: ${fault}${misused ? "\nSee obscost solve --help." : ""}`);
      return { output: "", status: misused ? 2 : 1 };
    },
  );
  return { ...outcome, notes: notes.map(neutraliseControls) };
}
