/** Numbers and lists as the page words them. */

/**
 * A number to `digits` significant figures, or whole if it has more before the point.
 * @param {number} value
 * @param {number} [digits]
 */
export function shown(value, digits = 4) {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "" : value > 0 ? "∞" : "−∞";
  const size = Math.abs(value);
  const rounded = size >= 10 ** digits && size < 1e9 ? Math.round(value) : Number(value.toPrecision(digits));
  const text =
    size !== 0 && (size < 1e-4 || size >= 1e9) ? rounded.toExponential().replace("e+", "e") : String(rounded);
  return text.replaceAll("-", "−");
}

/**
 * "1 step", "3 steps".
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${shown(count, 9)} ${noun}${count === 1 ? "" : "s"}`;

/**
 * `observationCost` as `observation-cost`.
 * @param {string} name
 */
export const kebab = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
