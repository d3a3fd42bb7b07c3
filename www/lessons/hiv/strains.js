/** The four strains: which mutates into which, and which of them each drug holds down. */

import { arrow } from "../../scene/art.js";
import { actionColour, EDGE, INK, PAPER, SOFT } from "../../scene/colours.js";
import { at, caption, label, rect } from "../../scene/shapes.js";
import { pill, RESISTS, virus } from "./art.js";
import { CHOICES, STRAINS, TREATMENT_SETTINGS, TREATMENTS } from "./patient.js";

/** @import { Drawing, Size } from "../../scene/shapes.js" */
/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** Where a growing strain's viruses are drawn. */
const SWARM = [
  [-36, 3],
  [-18, -5],
  [0, 4],
  [18, -4],
  [36, 3],
];

/** @type {(strain: number, action: number) => boolean} a strain's index has a bit for each drug that it resists */
const isHeldDown = (strain, action) => action > 0 && !(strain & action);

/** @type {(scene: { action: number }, size: Size) => Drawing} */
function draw({ action }, { width, height }) {
  const box = { width: Math.min(190, width / 2 - 28), height: Math.min(100, height / 2 - 18) };
  const across = Math.min(170, (width - box.width) / 2 - 2);
  const down = (height - box.height) / 2 - 2;
  // Resistance to drug 1 is gained by moving right, and to drug 2 by moving down.
  const cards = STRAINS.map((name, strain) => {
    const held = isHeldDown(strain, action);
    const top = -box.height / 2;
    return at(
      strain & 1 ? across : -across,
      strain & 2 ? down : -down,
      {},
      rect(-box.width / 2, top, box.width, box.height, {
        rx: 10,
        fill: PAPER,
        stroke: held ? actionColour(action) : EDGE,
        "stroke-width": held ? 2.5 : 1,
      }),
      label(0, top + 14, name, { bold: true, size: 16 }),
      caption(0, top + 31, RESISTS[strain]),
      held ? [virus(-14, 7, strain, 9), pill(14, 7, action)] : SWARM.map(([x, y]) => virus(x, 7 + y, strain, 9)),
      label(0, -top - 13, held ? "held down" : "can grow", { bold: true, fill: held ? actionColour(action) : INK }),
    );
  });
  const [gapX, gapY] = [across - box.width / 2 - 5, down - box.height / 2 - 4];
  const mutations = [-1, 1].map((side) => [
    arrow(-gapX, side * down, gapX, side * down, SOFT, 2),
    gapX > 36 && caption(0, side * down - 13, "mutates"),
    arrow(side * across, -gapY, side * across, gapY, SOFT, 2),
  ]);
  return at(width / 2, height / 2, {}, cards, mutations);
}

/** @type {Panel<Settings>} */
export const strainsPanel = {
  id: "strains",
  title: "Four strains and two drugs",
  note: "An arrow is a mutation that makes the virus resist one more drug.",
  extra: true,
  height: 16.5,
  compute({ treatment }) {
    // There is no patient here for whom a drug could be best, so that choice shows drug 1.
    const action = treatment === "best" ? 1 : TREATMENT_SETTINGS.indexOf(treatment);
    /** @type {(held: boolean) => string} */
    const list = (held) => STRAINS.filter((_, strain) => isHeldDown(strain, action) === held).join(" and ");
    return {
      text: action
        ? `${CHOICES[action]} holds down ${list(true)}. It does nothing to ${list(false)}.`
        : "With no drug, every strain can grow.",
      scene: { action },
      csv: {
        columns: ["strain", `under ${TREATMENTS[action]}`],
        rows: STRAINS.map((name, strain) => [name, isHeldDown(strain, action) ? "held down" : "can grow"]),
      },
      buttons: CHOICES.map((label, choice) => ({
        label,
        action: choice,
        pressed: choice === action,
        set: { treatment: TREATMENT_SETTINGS[choice] },
      })),
    };
  },
  draw,
};
