/** From the command's files and flags to a problem, with a note on all that was assumed. */

import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { fileLimit, openFiles } from "../../build/obscost.js";
import { load } from "../../www/api.js";
import { messageOf, toKebabCase } from "../../www/format.js";
import { needsPlans } from "../../www/problem/methods/index.js";
import { resolveProblem } from "../../www/problem/resolve.js";
import { createSolver } from "../../www/work/solver.js";
import { Misuse, mergeSettings } from "./flags.js";
import { quoteForShell, toOneLine, unquoteFix } from "./print.js";

/** @import { Fix, ModelFile } from "../../build/obscost.js" */
/** @import { Written } from "../../www/problem/resolve.js" */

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
export function withFixes({ message, fixes = [] }) {
  return [message, ...fixes.map(({ id, label }) => `  --fix ${quoteForShell(id)}    ${toOneLine(label)}`)].join("\n");
}

/**
 * @param {ReturnType<typeof import("./flags.js").readFlags>} command
 * @param {string[]} notes
 */
export async function openProblem({ files, format, fixes, flags, search, ...given }, notes) {
  await load();
  // Rates that the files give in another unit of time are converted to the flag's.
  const units = flags.timeUnit ? [`time-unit:${flags.timeUnit}`] : [];
  const opened = openFiles(await readFiles(files), { fixes: [...units, ...fixes.map(unquoteFix)] });
  const step = given.step ?? opened.settings.step;
  // A note that the step was taken to be 1 is untrue once it is given.
  const details = opened.details.filter(({ kind }) => kind !== "step" || !step);
  notes.push(...opened.tables.map(({ message }) => message), ...details.map(withFixes));
  if (opened.question) throw Object.assign(new Error(), opened.question);

  const model = /** @type {Written} */ ({ ...opened.model, ...(step && { step }) });
  if (step && model.kind !== "rates") throw new Misuse("--step is for a model of rates, and these are probabilities.");
  // In the plain table a name has one line, in the sentences too.
  if (format === "table" && model.kind !== "grid")
    Object.assign(model, { states: model.states?.map(toOneLine), actions: model.actions?.map(toOneLine) });
  const { settings, ignored } = mergeSettings({ saved: opened.settings, flags }, notes);
  if (given.step === "auto" && needsPlans({ reveals: settings.reveals }))
    throw new Misuse("A test's chances are for one step, so --step cannot be auto. Give the time between decisions.");
  const solver = createSolver(() => {});
  const resolved = resolveProblem(model, "files", settings, solver, search);
  // Only the search for plans can be cut short.
  if (resolved.conditions.holdsAction)
    ignored.push(...Object.entries(search).flatMap(([name, value]) => (value === undefined ? [] : name)));
  const flagsIgnored = ignored.map((name) => `--${toKebabCase(name)}`);
  notes.push(...flagsIgnored.map((flag) => `${flag} has no effect with these settings.`));
  if (Number(settings.start) > resolved.states.length) {
    throw new Misuse(`--start counts the states from 1, and there are ${resolved.states.length}.`);
  }
  return { resolved, solver, ignored: flagsIgnored };
}
