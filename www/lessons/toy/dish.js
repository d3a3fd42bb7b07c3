/** The two-state chain as a dish that slips in the fog, for the lab's game. */

import { formatPercent } from "../../format.js";
import { arrowhead, coinRow, fog } from "../../scene/art.js";
import { EDGE, INK, SOFT, TINT, VALUE } from "../../scene/colours.js";
import { pressable } from "../../scene/handles.js";
import { at, filledPath, label, path, shape } from "../../scene/shapes.js";
import { bowl, mount, satellite, telescope } from "../parts/dish.js";
import { walker } from "../parts/walker.js";

/** @import { Moment, Scenery } from "../../lab/lab.js" */
/** @import { Drawing, Size } from "../../scene/shapes.js" */

/** Where a dish that has slipped points, in degrees. */
const SLIPPED = -152;

/** @type {(moment: Moment) => number} a look aims it again */
const chanceAligned = ({ state, belief, action = 0 }) => (state === undefined ? belief[action] : 1);

/** @type {(moment: Moment) => boolean} whether a look has just shown that */
const foundOff = ({ state, action = 0 }) => state !== undefined && state !== action;

/** @type {(moment: Moment, size: Size) => Drawing} */
function draw(moment, { width, height }) {
  const chance = chanceAligned(moment);
  const hidden = moment.state === undefined;
  const ground = height - 22;
  const x = Math.max(196, 0.52 * width);
  const y = ground - 62;
  const sky = { x: Math.min(width - 26, x + 230), y: 36 };
  const aim = (180 * Math.atan2(sky.y - y, sky.x - x)) / Math.PI;
  const range = Math.hypot(sky.x - x, sky.y - y) - 22;
  const post = Math.max(54, x - 250);
  const hill = `M0 ${ground}H${x - 120}C${x - 60} ${ground} ${x - 60} ${ground - 18} ${x} ${ground - 18}S${x + 60} ${ground} ${x + 120} ${ground}H${width}`;
  const note = { bold: true, halo: true };
  return [
    filledPath(`${hill}v8H0Z`, { fill: TINT }),
    path(hill, EDGE, 1.5),
    pressable(
      "Lift the fog",
      moment.moves.look ?? {},
      shape("ellipse", { cx: x, cy: y, rx: 90, ry: 66, fill: "transparent" }),
      fog(x - 110, y - 66, 220, 118, hidden ? 0.9 : 0),
      at(
        x,
        y,
        { class: "glide", transform: `rotate(${aim})`, opacity: chance },
        filledPath(`M22 -30L${range} -3V3L22 30Z`, { fill: VALUE, opacity: 0.2 }),
        path(`M52 0H${range}`, VALUE, 2, { dash: "1 7" }),
      ),
      mount(x, y),
      bowl(x, y, SLIPPED, { key: "off", opacity: hidden ? 1 - chance : foundOff(moment) ? 0.25 : 0 }),
      bowl(x, y, aim, { key: "aligned", opacity: chance }),
    ),
    foundOff(moment) &&
      at(
        x,
        y,
        { key: "aimed", class: "arrive" },
        path("M-34 -48Q-4 -70 22 -54", INK),
        arrowhead(29, -49, 0.65, 10, INK),
        label(0, -76, "slipped: aimed again", note),
      ),
    hidden && [
      label(x - 14, y - 82, `slipped ${formatPercent(1 - chance)}`, { ...note, anchor: "end", fill: SOFT }),
      label(x + 2, y - 82, `aligned ${formatPercent(chance)}`, { ...note, anchor: "start", fill: VALUE }),
    ],
    satellite(sky.x, sky.y, aim),
    walker(post - 27, ground),
    telescope(post, ground),
    coinRow(post - 36, ground - 72, moment.looks, 6),
  ];
}

/** @type {Scenery} */
export const DISH = {
  prepare() {},
  height: () => 14,
  draw,
  words(moment) {
    if (moment.state === undefined)
      return `At time ${moment.time}, the chance that the dish is still aligned is ${formatPercent(chanceAligned(moment))}.`;
    if (!moment.time) return "The dish is aligned. Wait a step, and the fog comes down.";
    return foundOff(moment) ? "It had slipped. Your look aims it again." : "It was still aligned. You paid to be sure.";
  },
  rows: { names: ["aligned", "slipped"], of: (state, action) => Number(state !== action), restored: 0 },
  choose: (state) => state,
};
