/** Takes words and names from the front of one line of a typed rule, and words its errors. */

import { stripMarks } from "../format.js";

/** @type {(text: string) => string} */
const normaliseName = (text) => stripMarks(text).toLowerCase().replace(/\s+/g, " ").trim();

/** @type {(number: number, message: string) => never} */
export function failAt(number, message) {
  throw new Error(`Line ${number}: ${message}`);
}

/** Takes words from the front of a line. */
export class Scanner {
  /**
   * @param {string} text
   * @param {number} number the line's
   */
  constructor(text, number) {
    this.rest = stripMarks(text).replace(/\s+/g, " ").trim();
    this.number = number;
  }

  /** @param {RegExp} pattern */
  take(pattern) {
    const found = pattern.exec(this.rest)?.[0];
    this.rest = this.rest.slice(found?.length ?? 0).trimStart();
    return found;
  }

  /**
   * Takes the longest of these names, in quotes or not, and in any letter case. Names may hold any marks.
   * @param {readonly string[]} names
   * @returns {number | undefined} its index
   */
  name(names) {
    let best = -1;
    let score = 0;
    let rest = "";
    for (const text of new Set([this.rest, this.rest.replace(/^["“]/, "")])) {
      names.forEach((name, index) => {
        const wanted = normaliseName(name);
        const given = text.slice(0, wanted.length);
        const after = text.slice(given.length);
        const merit = given.length + (given === name ? 0.5 : 0);
        if (merit <= score || normaliseName(given) !== wanted || /^[\p{L}\p{N}]{2}/u.test(given.slice(-1) + after))
          return;
        best = index;
        score = merit;
        rest = text === this.rest ? after : after.replace(/^["”]/, "");
      });
    }
    if (best < 0) return;
    this.rest = rest.trimStart();
    return best;
  }

  /** The next phrase, in quotes. */
  get next() {
    return `“${(/^.[^,;:]{0,29}/.exec(this.rest)?.[0] ?? "").trim()}”`;
  }

  /** @type {(message: string) => never} */
  fail(message) {
    const cut = /^(…|\d+ others)/.test(this.rest);
    return failAt(
      this.number,
      cut ? "the advice was cut short here. Write the rest out, or start from the advice." : message,
    );
  }
}
