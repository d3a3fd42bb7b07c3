/** A hundred patients on drug 1 with no test: how many could still be helped by a switch, and for how many it is too late. */

import { formatCount } from "../../format.js";
import { largest, roundUp, sum } from "../../numbers.js";
import { EDGE, INK, LOOK, SOFT } from "../../scene/colours.js";
import { cursor } from "../../scene/handles.js";
import { circle, label, path, stops } from "../../scene/shapes.js";
import { layOutAxes } from "../parts/axes.js";
import { propagateBelief } from "../parts/views.js";
import { virus } from "./art.js";
import { groupOf, HIV, patientState } from "./patient.js";

/** @import { Drawing, Size } from "../../scene/shapes.js" */
/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

const PATIENTS = 100;
const COLUMNS = 25;
/** The days that are drawn. */
const DAYS = stops(0, 180, 5);
/** What can have become of a patient, in the order of `groupOf`, and last death. */
const FATES = ["no mutant", "only drug 2 works", "only drug 1 works", "neither drug works", "dead"];
const [CATCHABLE, TOO_LATE, DEAD] = [1, 3, 4];

/** @type {(scene: { day: number, crowd: number[], shares: number[][] }, size: Size) => Drawing} */
function draw({ day, crowd, shares }, size) {
  const pitch = Math.min(24, (size.width - 4) / COLUMNS);
  const below = (PATIENTS / COLUMNS) * pitch;
  const patients = crowd.toReversed().map((fate, seat) => {
    const x = size.width / 2 + (Math.floor(seat / 4) + 0.5 - COLUMNS / 2) * pitch;
    const y = ((seat % 4) + 0.5) * pitch;
    if (fate === DEAD) return path(`M${x - 0.25 * pitch} ${y}h${0.5 * pitch}`, EDGE);
    return [
      fate === CATCHABLE && circle(x, y, 0.5 * pitch, { fill: LOOK, "fill-opacity": 0.4 }),
      fate ? virus(x, y, fate, 0.42 * pitch) : circle(x, y, 0.26 * pitch, { fill: "none", stroke: EDGE }),
    ];
  });
  const [catchable, late] = [CATCHABLE, TOO_LATE].map((fate) => shares.map((row) => PATIENTS * row[fate]));
  const { grid, x, y, curve, right, bottom } = layOutAxes(
    size,
    { label: "days on drug 1 since the last test", ends: [0, largest(DAYS)], integer: true },
    { label: "patients in 100", ends: [0, roundUp(Math.max(1, largest([...catchable, ...late])))] },
    below + 36,
  );
  const drag = { label: "Days since the test", value: day, stops: DAYS, at: x.invert, set: "day" };
  const name = { bold: true, halo: true, anchor: "end" };
  const now = DAYS.indexOf(day);
  return [
    patients,
    grid,
    path(curve(DAYS, late), INK, 2.5),
    path(curve(DAYS, catchable), LOOK, 3),
    label(right - 24, y(late[DAYS.length - 1]) - 8, "HR: too late", name),
    label(right, y(catchable[DAYS.length - 8]) - 13, "R1: switch now", { ...name, fill: LOOK }),
    cursor(drag, { x: x(day), top: below + 20, bottom, colour: SOFT }, [
      circle(x(day), y(late[now]), 4.5),
      circle(x(day), y(catchable[now]), 4.5, { fill: LOOK }),
    ]),
  ];
}

/** @type {Panel<Settings>} */
export const racePanel = {
  id: "race",
  title: "A hundred patients on drug 1, with no test",
  note: "Each mark is a patient, drawn as their most resistant strain. A ring has no mutant, and a dash has died.",
  extra: true,
  height: 23,
  compute(settings, solver) {
    const state = patientState(settings);
    const shares = solver.memo(["race", state], () => {
      const beliefs = propagateBelief(solver, HIV, { state, action: 1 }, largest(DAYS));
      return DAYS.map((day) => {
        const chances = FATES.map(() => 0);
        for (const [x, chance] of beliefs[day].entries()) chances[x ? groupOf(x) : DEAD] += chance;
        return chances;
      });
    });
    const now = DAYS.findLastIndex((day) => day <= settings.day);
    const counts = shares[now].map((share) => Math.round(PATIENTS * share));
    counts[counts.indexOf(largest(counts))] += PATIENTS - sum(counts);
    const crowd = counts.flatMap((count, fate) => Array(count).fill(fate));
    return {
      text: `After ${formatCount(DAYS[now], "day")}, a test would catch R1 in time for about ${counts[CATCHABLE]} of the ${PATIENTS}. For about ${counts[TOO_LATE]}, it would already be too late.`,
      scene: { day: DAYS[now], crowd, shares },
      csv: { columns: ["day", ...FATES], rows: shares.map((row, i) => [DAYS[i], ...row]) },
    };
  },
  draw,
};
