/** Runs a command that reads a model. `obscost solve` is flags, then files, then advice, then text. */

import { advise, printAdvice } from "../../www/advice/advice.js";
import { listComparisons } from "../../www/advice/comparison.js";
import { describeCaveat, tabulate, tabulateSchedule } from "../../www/advice/tables.js";
import { judgeTypedRule } from "../../www/advice/verdict.js";
import { joinPresent } from "../../www/advice/words.js";
import { runToEnd } from "../../www/problem/methods/index.js";
import { writeExercises } from "./exercises.js";
import { describeUsage, Misuse, readFlags } from "./flags.js";
import { openProblem, withFixes } from "./open.js";
import { formatCsv, formatJson, formatTable, neutraliseControls } from "./print.js";

/**
 * @param {string[]} args
 * @param {string[]} notes
 */
async function solveFiles(args, notes) {
  const given = readFlags(args);
  const { help, format } = given;
  if (help) return describeUsage();
  const { resolved, solver, ignored } = await openProblem(given, notes);

  const verdict = runToEnd(judgeTypedRule(resolved, solver));
  if (verdict.warning) throw new Error(`Your rule cannot be read. ${verdict.warning}`);
  const advice = runToEnd(advise(resolved, solver));
  const { policy } = advice;
  const { text, table, csv } = tabulate(policy, resolved);
  const schedule = policy.schedule && tabulateSchedule(policy.schedule, resolved);
  const caveat = policy.converged
    ? describeCaveat(policy, resolved)
    : "The search was cut short. A higher --work-limit lets it go on, and a higher --tolerance asks for less.";
  notes.push(...new Set([...advice.warnings, caveat ?? []].flat()));

  if (format === "table") {
    const later = schedule && `The whole schedule:\n\n${formatTable(schedule.table)}`;
    const parts = [printAdvice(advice).text, formatTable(table), text, later, verdict.text];
    return `${neutraliseControls(joinPresent(parts, "\n\n"))}\n`;
  }
  notes.push(
    ...advice.conditions,
    ...(policy.converged ? [] : [advice.bound]),
    ...(verdict.text ? [verdict.text] : []),
  );
  if (format === "csv") return formatCsv(csv);
  const comparisons = runToEnd(listComparisons(resolved, solver));
  return formatJson(advice, resolved, { ignored, comparisons });
}

/**
 * @param {"solve" | "exercises"} command
 * @param {string[]} args those after it
 * @returns {Promise<{ output: string, notes: string[], status: number }>}
 */
export async function run(command, args) {
  /** @type {string[]} */
  const notes = [];
  const outcome = await { solve: solveFiles, exercises: writeExercises }[command](args, notes).then(
    (output) => ({ output, status: 0 }),
    (error) => {
      const misused = error instanceof Misuse;
      const fault = error instanceof WebAssembly.RuntimeError ? "The solver ran out of memory." : withFixes(error);
      notes.push(`Error: ${fault}${misused ? `\nSee obscost ${command} --help.` : ""}`);
      return { output: "", status: misused ? 2 : 1 };
    },
  );
  return { ...outcome, notes: notes.map(neutraliseControls) };
}
