/** Fits users' names into a drawing: wrapped where there is room, and otherwise shortened so that they still differ. */

import { stripMarks } from "../format.js";
import { fitText, label, TYPE, widthOf } from "./shapes.js";

/** @import { Attributes, Shape } from "./shapes.js" */

/** From one line of text to the next. */
export const LEADING = 1.15 * TYPE;

/** @type {(text: string, width: number, most: number) => string[]} at most `most` lines, of which the last may be cut short */
export function wrapText(text, width, most) {
  const words = stripMarks(text).trim().split(/\s+/);
  const lines = [];
  while (words.length && lines.length < most - 1 && widthOf(words[0]) <= width) {
    let count = 1;
    while (count < words.length && widthOf(words.slice(0, count + 1).join(" ")) <= width) count++;
    lines.push(words.splice(0, count).join(" "));
  }
  return words.length ? [...lines, fitText(words.join(" "), width)] : lines;
}

/** @type {(names: string[]) => number} the length of the start that they all share, without splitting a word if that can be helped */
function measureSharedStart([first, ...others]) {
  let length = 0;
  for (const letter of first) {
    if (!others.every((name) => name.startsWith(letter, length))) break;
    length += letter.length;
  }
  const start = first.slice(0, length);
  return start.length - (/(?<=[\s_-])[^\s_-]{0,6}$|\d{1,3}$/.exec(start)?.[0].length ?? 0);
}

/**
 * The lines of each name. Names that would read the same lose the start that they share instead of their ends, so
 * "Condition grade 1" becomes "Condit… 1".
 * @param {readonly string[]} names
 * @param {number} width
 * @param {number} [most] lines for a name
 * @returns {string[][]}
 */
export function fitNames(names, width, most = 1) {
  const fitted = names.map((name) => wrapText(name, width, most));
  /** @type {Map<string, number[]>} */
  const alike = new Map();
  for (const [index, lines] of fitted.entries()) alike.set(lines.join(), [...(alike.get(lines.join()) ?? []), index]);
  for (const group of alike.values()) {
    const whole = group.map((index) => stripMarks(names[index]));
    const shared = new Set(whole).size > 1 ? measureSharedStart(whole) : 0;
    if (!shared) continue;
    const ends = fitNames(
      whole.map((name) => name.slice(shared)),
      width - widthOf("… "),
    );
    const room = width - Math.max(...ends.map(([end]) => widthOf(` ${end}`)));
    for (const [i, index] of group.entries()) {
      const start = whole[i].slice(0, shared);
      fitted[index] =
        most > 1 ? [...wrapText(start, width, most - 1), ends[i][0]] : [`${fitText(start, room)} ${ends[i][0]}`];
    }
  }
  return fitted;
}

/** @type {(x: number, y: number, lines: string[], style?: Attributes) => Shape[]} lines of text, centred on `y` */
export const labelLines = (x, y, lines, style) =>
  lines.map((line, i) => label(x, y + (i - (lines.length - 1) / 2) * LEADING, line, style));

/** @type {(names: readonly string[]) => boolean} whether they are rising numbers, which belong on an axis that runs upward */
export function runsUpward(names) {
  const numbers = names.map((name) => Number.parseFloat(name.replace("−", "-")));
  return numbers.length > 2 && numbers.every((number, i) => !i || number > numbers[i - 1]);
}
