/** The package's `index.d.ts`: the functions that `www/api.js` passes on, and the types that they need. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.js";

const COMMENT = /\/\*\*(?:(?!\*\/).)*\*\/\n/s;
/** A declaration's further lines start with a space, a bar or a bracket. */
const DECLARATION = new RegExp(`^(?:${COMMENT.source})?export \\w+ (\\w+)[^\\n]*(?:\\n[ |(})][^\\n]*)*`, "gms");

export function declarations() {
  const generated = readFileSync(join(root, "build/obscost.d.ts"), "utf8");
  const api = readFileSync(join(root, "www/api.js"), "utf8");
  const all = new Map();
  // A function may have overloads.
  for (const [text, name] of generated.matchAll(DECLARATION))
    all.set(name, all.has(name) ? `${all.get(name)}\n${text}` : text);
  const methods = [...api.matchAll(/: wasm\.(\w+)/g)].map(([, name]) =>
    all.get(name)?.replaceAll("export function ", ""),
  );
  const kept = new Set([
    "/** Compiles the solver, once. Every function that it returns is synchronous. */\nexport function load(): Promise<Api>;",
    `export interface Api {\n${methods.join("\n").replace(/^/gm, "  ")}\n}`,
    all.get("InputError") ?? "",
  ]);
  // The loop goes on to what it adds.
  for (const text of kept) {
    for (const name of text.replace(new RegExp(COMMENT, "gs"), "").match(/\b[A-Z]\w+/g) ?? []) {
      kept.add(all.get(name) ?? text);
    }
  }
  return `${[...kept].join("\n\n")}\n`;
}
