import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { api, assertRefused } from "./support.js";

/** Reads `{ name: text or bytes }`, or one text as `model.csv`, with these fixes. */
export function read(files, ...fixes) {
  const named = typeof files === "string" || files instanceof Uint8Array ? { "model.csv": files } : files;
  const list = Object.entries(named).map(([name, data]) => ({ name, bytes: Buffer.from(data) }));
  return api.readModel(list, { fixes });
}

/** The files in a folder of `inputs/`, or of another set. */
export function input(name, set = "inputs") {
  const folder = new URL(`${set}/${name}/`, import.meta.url);
  const names = readdirSync(folder).sort();
  return Object.fromEntries(names.map((file) => [file, readFileSync(new URL(file, folder))]));
}

export const refused = (files, message, field = "model.csv") => assertRefused(() => read(files), field, message);

/** Asserts that the files are met with a question of this kind and with these fixes, and returns it. */
export function asked(files, kind, fixes, ...given) {
  try {
    read(files, ...given);
  } catch (question) {
    assert.deepEqual([question.kind, question.fixes?.map((fix) => fix.id)], [kind, fixes], question.message);
    return question;
  }
  assert.fail(`no question about ${JSON.stringify(files).slice(0, 200)}`);
}

/** The fixes that a reading's notes offer. */
export const offered = ({ details }) => details.flatMap((note) => note.fixes.map((fix) => fix.id));

export const assertNoted = ({ notes }, pattern) =>
  assert.ok(
    notes.some((note) => pattern.test(note)),
    `no note matches ${pattern}: ${notes.join(" | ")}`,
  );

export const csv = (rows, delimiter = ",") => `${rows.map((row) => row.join(delimiter)).join("\n")}\n`;
