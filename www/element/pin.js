/** Keeps a figure's curves in view, pale, beside those of the next setting. */

/** @import { Figure, Lesson, Series, Settings } from "../types.js" */

/** A family of more curves than this is already a comparison. */
const MOST = 3;

/** @param {Series} series */
const isResult = ({ y, colour, faint, mark = "line" }) =>
  y && !faint && colour !== "reference" && colour !== "muted" && ["line", "step", "bars", "area"].includes(mark);

/** @type {(a: ArrayLike<number> | undefined, b: ArrayLike<number> | undefined) => boolean} */
const same = (a = [], b = []) => a.length === b.length && Array.from(a).every((value, i) => Object.is(value, b[i]));

/** @type {(figure: Figure | undefined) => Series[]} the curves that pinning would keep */
export function listPinnableSeries(figure) {
  const curves = figure?.series?.filter(isResult) ?? [];
  return curves.length > MOST ? [] : curves;
}

/**
 * @param {Figure} figure
 * @param {Figure} pinned
 * @param {string} name
 * @returns {Figure} with those of the pinned curves that have since moved
 */
export function addPinnedSeries(figure, pinned, name) {
  const current = figure.series ?? [];
  if (figure.x?.label !== pinned.x?.label || figure.y?.label !== pinned.y?.label) return figure;
  const moved = listPinnableSeries(pinned).filter(
    (curve) => !current.some(({ x, y }) => same(x, curve.x) && same(y, curve.y)),
  );
  /** @type {Series[]} */
  const ghosts = moved.map(({ x, y, mark }) => {
    const stepped = mark === "bars" || mark === "step";
    return { name, x, y, mark: stepped ? "step" : "line", colour: "reference", pinned: true };
  });
  return { ...figure, series: [...current, ...ghosts] };
}

/**
 * Such as "pinned: c = 0.25".
 * @param {Lesson} lesson
 * @param {string[]} used the settings that the figure depends on
 * @param {Settings} then
 * @param {Settings} now
 */
export function namePinnedSeries({ parameters }, used, then, now) {
  const changes = used.filter((name) => then[name] !== now[name] && typeof then[name] !== "object");
  const words = changes.map((name) => `${parameters[name].symbol ?? parameters[name].label} = ${then[name]}`);
  return words.length ? `pinned: ${words.join(", ")}` : "pinned";
}
