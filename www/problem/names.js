/** The settings that are lists in one line of text: `visible`, of states, and `set`, of parameters' values. */

import { isolate } from "../format.js";

/** A name in CSV's quotes, or a bare one, and then a comma or the end. */
const ITEM = /\s*(?:"((?:[^"]|"")*)"\s*|([^,]*))(?:,|$)/gy;

/** @type {(text: string) => string[]} `failed, "leaking, badly"` as two names */
export const parseNames = (text) =>
  [...text.matchAll(ITEM)].map(([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare.trim()).filter(Boolean);

/** @type {(names: readonly string[]) => string} */
export const formatNames = (names) =>
  names.map((name) => (/[",]|^\s|\s$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(",");

/** @type {(names: readonly string[]) => string} the first few, for an error's message */
export const listFirstNames = (names) => names.slice(0, 6).map(isolate).join(", ") + (names.length > 6 ? ", …" : "");

/** @type {(text: string) => Map<string, number> | undefined} "life:3,warning:0.25", unless it is not of that form */
export function parseValues(text) {
  const values = new Map();
  for (const item of text.split(",").filter((item) => item.trim())) {
    const [name, digits = "", extra] = item.split(/[:=]/).map((part) => part.trim());
    if (!name || !digits || extra !== undefined || !Number.isFinite(Number(digits))) return;
    values.set(name, Number(digits));
  }
  return values;
}

/** @type {(text: string, name: string, value?: number) => string} with one value changed, or else taken out */
export function withValue(text, name, value) {
  const values = parseValues(text) ?? new Map();
  if (value === undefined) values.delete(name);
  else values.set(name, value);
  return [...values].map((pair) => pair.join(":")).join(",");
}
