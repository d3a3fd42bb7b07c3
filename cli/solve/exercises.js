/** `obscost exercises`: the problem that `obscost solve` would read, as a problem set in a folder. */

import { lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { makeProblemSet } from "../../www/exercises/index.js";
import { FIELDS } from "../../www/exercises/settings.js";
import { formatCount, messageOf, toKebabCase } from "../../www/format.js";
import { runToEnd } from "../../www/problem/methods/index.js";
import { describeFlag, formatFlags, Misuse, parseFlags, readFlags } from "./flags.js";
import { openProblem } from "./open.js";

/** @import { Options } from "../../www/exercises/settings.js" */

const ROWS = Object.entries(FIELDS);
/** These flags of `obscost solve` are accepted, but change nothing on a sheet. */
const UNUSED = ["format", "workLimit", "tolerance", "start", "today", "money", "lookName", "maxWait"];

const USAGE = `Usage: obscost exercises FILES… --out FOLDER [--FLAG VALUE]…

Makes homework from a small model: sheets.html for the students, key.html and key.csv with the answers, and moodle.xml.
The files are read as by obscost solve, and its flags set the problem. See obscost solve --help.

${formatFlags([
  ["--out", "The folder to write in. It is made if it is missing."],
  ["--force", "Replaces files that are already there."],
  ...ROWS.map(describeFlag),
])}`;

/** @type {(folder: string, files: Record<string, string>, force: boolean) => void} writes none, if any is in the way */
function writeFiles(folder, files, force) {
  try {
    mkdirSync(folder, { recursive: true });
    const taken = Object.keys(files).find((name) => lstatSync(join(folder, name), { throwIfNoEntry: false }));
    if (taken && !force)
      throw new Error(`${taken} is already there. Name another folder, or add --force to replace it.`);
    for (const [name, text] of Object.entries(files))
      writeFileSync(join(folder, name), text, { flag: force ? "w" : "wx" });
  } catch (error) {
    const isFile = ["EEXIST", "ENOTDIR"].includes(Object(error).code);
    throw new Error(`${folder}: ${isFile ? "a file is in the way of this folder." : messageOf(error)}`);
  }
}

/** @type {(args: string[], notes: string[]) => Promise<string>} */
export async function writeExercises(args, notes) {
  const own = Object.fromEntries(
    ["out", ...Object.keys(FIELDS)].map((name) => [name, /** @type {const} */ ({ type: "string" })]),
  );
  const given = readFlags(args, { ...own, force: { type: "boolean" } });
  const { texts } = given;
  if (given.help) return USAGE;
  if (!texts.out) throw new Misuse("Name the folder to write in, with --out.");
  const defaults = Object.fromEntries(ROWS.map(([name, field]) => [name, field.default]));
  const options = /** @type {Options} */ ({ ...defaults, ...parseFlags(texts, ROWS) });

  const { resolved, solver, ignored } = await openProblem(given, notes);
  const unused = UNUSED.map(toKebabCase).filter((name) => name in texts && !ignored.includes(`--${name}`));
  notes.push(...unused.map((name) => `--${name} has no effect on a problem set.`));
  const set = runToEnd(makeProblemSet(resolved, options, solver));
  writeFiles(texts.out, set.files, Boolean(texts.force));
  notes.push(...set.notes);
  const paths = Object.keys(set.files).map((name) => `  ${join(texts.out ?? "", name)}\n`);
  return `Wrote ${formatCount(options.variants, "variant")}. Hand out the first file only, as the others hold the answers.\n${paths.join("")}`;
}
