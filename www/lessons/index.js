/** Every lesson, by its name in links and in the `lesson` attribute. */

import { withPredictions } from "../lab/predict.js";
import { bellman } from "./bellman/lesson.js";
import { hiv } from "./hiv/lesson.js";
import { horizon } from "./horizon/lesson.js";
import { learning } from "./learning/lesson.js";
import { newton } from "./newton/lesson.js";
import { own } from "./own/lesson.js";
import { plans } from "./plans/lesson.js";
import { toy } from "./toy/lesson.js";
import { walk } from "./walk/lesson.js";

/** @type {import("../types.js").Lessons} */
export const lessons = {
  toy: withPredictions(toy),
  walk: withPredictions(walk),
  bellman: withPredictions(bellman),
  newton: withPredictions(newton),
  horizon: withPredictions(horizon),
  plans: withPredictions(plans),
  hiv: withPredictions(hiv),
  learning: withPredictions(learning),
  own,
};
