/** Rewrites the text of formulas. Only the wasm module evaluates one. */

/** @import { Entry } from "../editor/draft.js" */

/** A number, which is passed over so that the `e5` of `1e5` is no name, or else a name. */
const TOKEN = /[\d.]+(?:e[+-]?\d+)?|\p{Alphabetic}[\p{Alphabetic}\p{N}_.]*/giu;

/** @type {(entry: Entry) => boolean} */
export const isRest = (entry) => typeof entry === "string" && entry.trim() === "rest";

/** @type {(entry: Entry) => boolean} */
export const isBlank = (entry) => typeof entry === "string" && !entry.trim();

/** @type {(entry: Entry) => boolean} */
export const isNothing = (entry) => entry === 0 || isBlank(entry);

/** @type {(text: string) => Entry} a number only if that would be shown as the same text */
export const toEntry = (text) => (String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text);

/** @type {(entry: Entry, from: string, to: string) => Entry} */
export const renameInFormula = (entry, from, to) =>
  typeof entry === "string" ? entry.replace(TOKEN, (token) => (token === from ? to : token)) : entry;

/** @type {(text: string) => boolean} whether it is one number or one name */
const isToken = (text) => text.match(TOKEN)?.[0] === text;

/** @type {(formula: string) => string} in brackets, unless it needs none */
export const enclose = (formula) => (isToken(formula) ? formula : `(${formula})`);

/** @type {(text: string) => string | undefined} what one pair of brackets holds, if they hold all of it */
function stripBrackets(text) {
  let depth = 0;
  const closing = [...text].findIndex((character) => {
    depth += Number(character === "(") - Number(character === ")");
    return depth <= 0;
  });
  return text.startsWith("(") && closing === [...text].length - 1 ? text.slice(1, -1) : undefined;
}

/** @type {(operator: string, formula: string) => string} applies an operator that is its own inverse */
function toggleOperator(operator, formula) {
  const text = formula.trim();
  if (text.startsWith(operator)) {
    const operand = text.slice(operator.length).trim();
    const undone = isToken(operand) ? operand : stripBrackets(operand);
    // "(5)" on its own would be an accountant's −5.
    if (undone !== undefined && stripBrackets(undone) === undefined) return undone;
  }
  return operator + enclose(text);
}

/** @type {(entry: Entry) => Entry} a price as a reward, or the reverse */
export const negate = (entry) =>
  typeof entry === "number" ? 0 - entry : isBlank(entry) ? "" : toggleOperator("-", entry);

/** @type {(entry: Entry) => string} a mean time as a rate, or the reverse */
export const invert = (entry) => (isBlank(entry) ? "" : toggleOperator("1/", String(entry)));
