/** Numbers, names and errors as the page words them. */

/**
 * A number to `digits` significant figures, or whole if it has more before the point.
 * @param {number} value
 * @param {number} [digits]
 */
export function formatNumber(value, digits = 4) {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "" : value > 0 ? "∞" : "−∞";
  const size = Math.abs(value);
  const rounded = size >= 10 ** digits && size < 1e9 ? Math.round(value) : Number(value.toPrecision(digits));
  const text =
    size !== 0 && (size < 1e-4 || size >= 1e9) ? rounded.toExponential().replace("e+", "e") : String(rounded);
  return text.replaceAll("-", "−");
}

/** @type {(chance: number) => string} which reads 0% or 100% only if it is */
export function formatPercent(chance) {
  const whole = Math.round(100 * chance);
  if (whole === 0 && chance > 0) return "under 1%";
  return whole === 100 && chance < 1 - 1e-12 ? "over 99%" : `${whole}%`;
}

/**
 * "1 step", "3 steps".
 * @param {number} count
 * @param {string} noun
 */
export const formatCount = (count, noun) => `${formatNumber(count, 9)} ${noun}${count === 1 ? "" : "s"}`;

/**
 * "2 to 5 steps", or "2 steps" if the ends agree.
 * @param {number} least
 * @param {number} most
 * @param {string} noun
 */
export const formatRange = (least, most, noun) => `${least === most ? "" : `${least} to `}${formatCount(most, noun)}`;

/**
 * "goes from 2 to 5 steps", or "stays at 2 steps".
 * @param {number} first
 * @param {number} last
 * @param {string} noun
 */
export const describeChange = (first, last, noun) =>
  `${first === last ? "stays at" : "goes from"} ${formatRange(first, last, noun)}`;

/**
 * "every step", "every 3 steps".
 * @param {number} steps
 */
export const formatEvery = (steps) => (steps === 1 ? "every step" : `every ${steps} steps`);

/** @type {(error: unknown) => string} */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * `observationCost` as `observation-cost`.
 * @param {string} name
 */
export const toKebabCase = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** @type {(text: string) => string} */
export const capitalise = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @type {(noun: string) => string} a symbol such as “h”, or a word in another script, stays as it is */
export const pluralise = (noun) =>
  /[a-z]{3}$/i.test(noun)
    ? noun
        .replace(/(?<=[^aeiou])y$/, "ie")
        .replace(/(s|x|ch|sh)$/, "$1e")
        .concat("s")
    : noun;

/** The blocks of Unicode that are written from right to left, such as Hebrew and Arabic. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** @type {(text: string) => string} without the unseen marks that steer its direction or keep its parts on one line */
export const stripMarks = (text) => text.replace(/[\p{Bidi_C}\u2060]/gu, "");

/**
 * A user's name, made safe to stand in a sentence. As `<bdi>` does, this keeps a name that is written from right to
 * left from changing the order of the words around it.
 * @param {string} name
 */
export function isolate(name) {
  const text = stripMarks(name);
  return RIGHT_TO_LEFT.test(text) ? `\u2068${text}\u2069` : text;
}

/** @type {(name: string) => string} */
export const quote = (name) => `“${isolate(name)}”`;
