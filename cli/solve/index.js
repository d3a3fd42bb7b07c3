/** `obscost solve`: opens files as the `own` lesson does, computes that lesson's panels, and prints them. */

import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { fileLimit, openFiles } from "../../build/obscost.js";
import { adviceOf, modelOf } from "../../www/advice/best.js";
import { load } from "../../www/api.js";
import { gridOf } from "../../www/editor/grid.js";
import { csvOf } from "../../www/element/data.js";
import { messageOf } from "../../www/format.js";
import { today } from "../../www/lessons/own/compare.js";
import { summary, table } from "../../www/lessons/own/policy.js";
import { createSolver } from "../../www/work/solver.js";
import { finished } from "../../www/work/sweep.js";
import { Misuse, readFlags, settingsOf, usage } from "./flags.js";
import { aligned, inert, jsonOf } from "./print.js";

/** @import { Fix, ModelFile } from "../../build/obscost.js" */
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
async function filesAt(paths) {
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
  /** @param {string} id */
  const quoted = (id) => (/^[\w:.=/-]+$/.test(id) ? id : `'${id.replaceAll("'", "'\\''")}'`);
  return [message, ...fixes.map(({ id, label }) => `  --fix ${quoted(id)}    ${label}`)].join("\n");
}

/**
 * @template T
 * @param {T | Work<T>} given
 * @returns {T}
 */
function result(given) {
  const work = finished(given);
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}

/**
 * @param {string[]} args
 * @param {string[]} notes
 */
async function advise(args, notes) {
  const { files, help, format, fixes, flags } = readFlags(args);
  if (help) return usage();
  await load();
  const opened = openFiles(await filesAt(files), { fixes });
  notes.push(...opened.tables.map(({ message }) => message), ...opened.details.map(withFixes));
  if (opened.question) throw Object.assign(new Error(), opened.question);

  const settings = settingsOf(gridOf(opened.model), { saved: opened.settings, flags }, notes);
  const solver = createSolver(() => {});
  const rule = settings.today && settings.objective === "discounted" ? result(today.compute(settings, solver)) : {};
  if (rule.warning) throw new Error(`Your rule cannot be read. ${rule.warning}`);
  const [words, rules] = [summary, table].map((panel) => result(panel.compute(settings, solver)));
  notes.push(...new Set([words, rules].flatMap(({ warning }) => (warning ? warning.split("\n") : []))));

  if (format === "table") {
    const parts = [words.text, rules.table && aligned(rules.table), rules.text, rule.text];
    return `${inert(parts.filter(Boolean).join("\n\n"))}\n`;
  }
  if (rule.text) notes.push(rule.text);
  // Programs, unlike spreadsheets, would take the byte-order mark for part of the first column's name.
  if (format === "csv" && rules.csv) return csvOf(rules.csv).slice(1);
  return jsonOf(result(adviceOf(settings, solver)), settings, modelOf(settings, solver));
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
  return { ...outcome, notes: notes.map(inert) };
}
