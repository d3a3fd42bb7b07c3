/** The machine that wears out: the two-state example on which the methods are worked by hand. */

import { heldLab } from "../../lab/lesson.js";

/** @import { Problem } from "../../api-types.js" */
/** @import { Source } from "../../lab/lab.js" */

/**
 * The numbers of the stories' worked examples, chosen so that no two offers on the way are nearly tied. `wear` and `mend`
 * are the chances, in one step, that running wears the machine out and that repairing mends it.
 */
export const MACHINE = { wear: 0.2, mend: 0.8, discount: 0.9, observationCost: 1.5, maxWait: 4 };

export const MACHINE_NAMES = { states: ["good", "worn"], actions: ["run", "repair"] };

/** @type {(settings: typeof MACHINE) => Problem} */
export function buildMachine({ wear, mend, discount, observationCost, maxWait }) {
  const run = [
    [1 - wear, wear],
    [0, 1],
  ];
  const repair = [
    [1, 0],
    [mend, 1 - mend],
  ];
  const rewards = [
    [10, 4],
    [2, 0],
  ];
  return { model: { kind: "matrices", transitions: [run, repair], rewards }, discount, observationCost, maxWait };
}

/** @type {Source<typeof MACHINE>} */
export const buildMachineLab = (settings, solver) =>
  heldLab(buildMachine(settings), { ...MACHINE_NAMES, start: 0 }, solver);
