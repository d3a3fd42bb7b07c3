/** Every lesson, by its name in links and in the `lesson` attribute. */

import { hiv } from "./hiv.js";
import { horizon } from "./horizon.js";
import { learning } from "./learning.js";
import { newton } from "./newton.js";
import { own } from "./own.js";
import { toy } from "./toy.js";
import { walk } from "./walk.js";

/** @type {Record<string, import("../types.js").Lesson>} */
export const lessons = { toy, walk, newton, horizon, hiv, learning, own };
