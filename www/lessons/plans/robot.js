/** A robot that crosses a map in fog: a game, and the best plan from every cell. */

import { gamePanel } from "../../lab/game.js";
import { drawAdviceOnMap, measureAdviceOnMap, viewAdviceOnMap } from "../../lab/map/advice.js";
import { listMarks } from "../../problem/start.js";
import { unitsOf } from "../../problem/time.js";
import { ROBOT_COSTS } from "./settings.js";
import { precomputeStops, solvePlans, UNPROVED } from "./solutions.js";

/** @import { PlanProblem, PlanSolution } from "../../api-types.js" */
/** @import { Source } from "../../lab/lab.js" */
/** @import { Panel, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** The editor's robot, in plain numbers. */
const ROBOT = {
  kind: /** @type {const} */ ("grid"),
  map: ["S......", "#####..", "G.H.H..", "......."],
  slip: 0.1,
  stepReward: -0.1,
  goalReward: 10,
  holeReward: -10,
};
const DISCOUNT = 0.98;
/** The goal and the holes show themselves. */
const VISIBLE = [...listMarks(ROBOT.map)].flatMap((mark, x) => ("GH".includes(mark) ? x : []));
const STEPS = 30;

/** @type {(observationCost: number) => PlanProblem} */
const poseRobot = (observationCost) => ({ model: ROBOT, discount: DISCOUNT, observationCost, visible: VISIBLE });

/** @type {(settings: Settings, solver: Solver) => PlanSolution} */
export const planRobot = ({ robotCost }, solver) => solvePlans(solver, poseRobot(robotCost));

/** @type {Source<Settings>} */
function labOf(settings, solver) {
  const solution = planRobot(settings, solver);
  const setup = { ...poseRobot(settings.robotCost), start: 0 };
  function* advice() {
    yield 0;
    return solution;
  }
  const { states, actions } = solution;
  const units = { ...unitsOf(setup, {}), directions: true, most: 2 };
  return {
    setup,
    map: ROBOT.map,
    states,
    actions,
    units,
    advice,
    steps: STEPS,
  };
}

/** @type {Panel<Settings>[]} */
export const robotPanels = [
  { ...gamePanel(labOf), id: "robot-game", title: "Steer the robot to the flag", extra: true },
  {
    id: "robot",
    title: "The robot's best plans",
    extra: true,
    wide: true,
    compute(settings, solver) {
      const solution = planRobot(settings, solver);
      const view = {
        ...viewAdviceOnMap(labOf(settings, solver), solution, settings.place, solver),
        remark: solution.converged ? undefined : UNPROVED,
      };
      return precomputeStops(solver, view, ROBOT_COSTS.map(poseRobot));
    },
    measure: measureAdviceOnMap,
    draw: drawAdviceOnMap,
  },
];
