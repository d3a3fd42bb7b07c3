import assert from "node:assert/strict";
import { api, assertRefused } from "./support.js";

/** Reads `{ name: text or bytes }`, or one text as `model.csv`. */
export function read(files) {
  const named = typeof files === "string" || files instanceof Uint8Array ? { "model.csv": files } : files;
  return api.readModel(Object.entries(named).map(([name, data]) => ({ name, bytes: Buffer.from(data) })));
}

export const refused = (files, message, field = "model.csv") => assertRefused(() => read(files), field, message);

export const assertNoted = ({ notes }, pattern) =>
  assert.ok(
    notes.some((note) => pattern.test(note)),
    `no note matches ${pattern}: ${notes.join(" | ")}`,
  );

export const csv = (rows, delimiter = ",") => `${rows.map((row) => row.join(delimiter)).join("\n")}\n`;
