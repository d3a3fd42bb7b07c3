/** What the HIV scenes draw: the strains, the patient and the treatments. A strain is told by its shading, never by a colour. */

import { range } from "../../numbers.js";
import { fog, OUTLINE } from "../../scene/art.js";
import { actionColour, INK, PAPER, TINT } from "../../scene/colours.js";
import { at, circle, filledPath, label, path, rect } from "../../scene/shapes.js";

/** @import { Shape } from "../../scene/shapes.js" */

/** What each strain resists. */
export const RESISTS = ["resists neither", "resists drug 1", "resists drug 2", "resists both"];
/** The patient's own size. */
export const BODY = { width: 150, height: 220 };
/** How many viruses are drawn at each level. */
const CROWDS = [0, 1, 3, 6];

const SPIKES = range(0, 7)
  .map((i) => [Math.cos, Math.sin].map((part) => part((Math.PI * (i + 0.5)) / 4)))
  .map(([x, y]) => `M${(7 * x).toFixed(1)} ${(7 * y).toFixed(1)}L${(10 * x).toFixed(1)} ${(10 * y).toFixed(1)}`)
  .join("");

/** @type {(x: number, y: number, strain: number, r?: number, key?: string) => Shape} its left half is dark if it resists drug 1, and its right if drug 2 */
export const virus = (x, y, strain, r = 10, key = undefined) =>
  at(
    x,
    y,
    { key, transform: `scale(${r / 10})` },
    path(SPIKES, INK, 1.8),
    circle(0, 0, 6.8, { ...OUTLINE, "stroke-width": 1.6 }),
    [0, 1].map((drug) => Boolean(strain & (1 << drug)) && filledPath(`M0 -6.8A6.8 6.8 0 0 ${drug} 0 6.8Z`)),
  );

/**
 * The patient, with a window on their blood.
 * @param {number} x of the middle
 * @param {number} y of the top
 * @param {number} size 1 for `BODY`
 * @param {number[] | undefined} levels of the strains, if they are known
 */
export function portrait(x, y, size, levels) {
  const worst = levels && Math.max(...levels);
  const dead = worst === 0;
  const smile = worst === undefined ? 0 : [0, 9, 1, -7][worst];
  // A sunflower's spiral, dealt to the strains in turn, so that no virus moves when another comes.
  const crowd = range(0, 23).map((seat) => {
    const strain = (seat + Math.floor(seat / 4)) % 4;
    const reach = 9.7 * Math.sqrt(seat + 0.6);
    const angle = 2.39996 * seat;
    const present = levels && Math.floor(seat / 4) < CROWDS[levels[strain]];
    return present && virus(reach * Math.cos(angle), reach * Math.sin(angle), strain, 8.5, `seat ${seat}`);
  });
  return at(
    x,
    y,
    { transform: `scale(${size})`, opacity: dead ? 0.45 : 1 },
    filledPath("M-72 218V132Q-72 84 -22 80H22Q72 84 72 132V218Z", { ...OUTLINE, fill: TINT }),
    filledPath("M-11 62V80Q0 94 11 80V62", OUTLINE),
    [-29, 29].map((ear) => circle(ear, 42, 5.5, OUTLINE)),
    circle(0, 39, 29, OUTLINE),
    filledPath("M-30 37C-36 8 -14 2 2 4C24 2 36 16 30 37Q24 30 19 21Q0 32 -21 24Q-25 33 -30 37Z"),
    [-10, 10].map((eye) => (dead ? path(`M${eye - 4} 42q4 3 8 0`, INK) : circle(eye, 41, 2.6))),
    path(`M-8 ${55 - smile / 4}q8 ${smile} 16 0`, INK),
    at(0, 153, {}, circle(0, 0, 57, OUTLINE), crowd),
    fog(-62, 92, 124, 122, levels ? 0 : 1),
    !levels && label(0, 153, "?", { size: 40, bold: true, opacity: 0.6 }),
  );
}

/** @type {(x: number, y: number, action: number) => Shape} a capsule, or for no treatment an empty one, struck out */
export const pill = (x, y, action) =>
  at(
    x,
    y,
    { transform: "rotate(-40)" },
    rect(-11, -5.5, 22, 11, { rx: 5.5, fill: PAPER, stroke: actionColour(action), "stroke-width": 2 }),
    action
      ? filledPath("M0 -5.5H-5.5a5.5 5.5 0 0 0 0 11H0Z", { fill: actionColour(action) })
      : path("M0 -10V10", actionColour(action)),
  );
