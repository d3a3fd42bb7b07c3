/** The user's own model: typed, pasted or read from files. */

import { switchMethod } from "../../advice/best.js";
import { importFiles } from "../../editor/import.js";
import { formatCount, formatNumber, formatRange } from "../../format.js";
import { largest } from "../../numbers.js";
import { measureConvergence, PAPER_PENALTIES } from "../parts/penalty.js";
import { compare, computeComparison, today, worth } from "./compare.js";
import { exerciseParameters, exercises } from "./exercises.js";
import { handout } from "./handout.js";
import { labPanels, labParameters } from "./lab.js";
import { report } from "./pages.js";
import { parameters } from "./parameters.js";
import { map, summary, table } from "./policy.js";
import { checkOnce, problemOf } from "./problem.js";
import { sweep, tornado } from "./sensitivity.js";

/** @import { Lesson, Panel } from "../../types.js" */
/** @import { Settings } from "./lab.js" */

/** @type {Panel<Settings>} */
const newton = {
  id: "newton",
  title: "Newton's steps",
  note: "With the action held, the paper's penalty method nears the exact values as ρ grows, in this many steps.",
  extra: true,
  compute: computeComparison(function* (resolved, solver) {
    const held = resolved.conditions.maxWait ? resolved : switchMethod(resolved, solver);
    if (!held) return { text: "The penalty method is for problems in which only a look shows the state." };
    const problem = { ...held.problem, maxWait: Number(held.conditions.maxWait) };
    const rounds = solver.wasm.solve({ ...problem, tables: false }).iterations;
    const { counts, increments } = yield* measureConvergence(solver, problem);
    return {
      text:
        `Newton takes ${formatRange(Math.min(...counts), largest(counts), "step")}, and the exact method ` +
        `${formatCount(rounds, "round")}. Doubling the last ρ moves the values by ${formatNumber(increments[counts.length - 1], 2)}.`,
      figure: {
        x: { label: "penalty ρ", names: PAPER_PENALTIES.map(String) },
        y: { label: "Newton steps", integer: true, min: 0 },
        series: [{ name: "Newton steps", mark: "bars", x: counts.map((_, index) => index), y: counts }],
      },
    };
  }),
};

/** @type {Lesson<Settings & import("./exercises.js").Settings>} */
export const own = {
  title: "Your own model",
  parameters: { ...parameters, ...labParameters, ...exerciseParameters },
  tasks: {
    read: importFiles,
    check: ({ draft }, solver) => ({ fault: checkOnce(draft, solver).fault }),
    step: (settings, solver) => problemOf(settings, solver).chosenStep?.step,
  },
  panels: [
    summary,
    table,
    map,
    ...labPanels,
    today,
    compare,
    tornado,
    sweep,
    worth,
    newton,
    handout,
    report,
    exercises,
  ],
  path: [
    {
      title: "Enter it, and read the advice",
      panels: ["top"],
      beside: ["summary", "diagram"],
      more: { label: "Every state, as a table and a picture", panels: ["policy", "map"] },
      swap: {
        panels: ["map", "diagram"],
        when: (/** @type {Settings} */ { model }) => Boolean(model.grid || model.places),
      },
    },
    {
      title: "Play it",
      panels: ["game"],
      more: {
        label: "More to teach with: beliefs, offers, many runs, a quiz",
        panels: ["belief", "offers", "runs", "predict"],
      },
    },
    { title: "Watch it being solved", panels: ["solver"] },
    {
      title: "Compare",
      panels: ["today", "compare", "tornado", "sweep"],
      more: { label: "What information is worth", panels: ["worth"] },
    },
    { title: "Take it with you", panels: ["handout", "report", "exercises"] },
  ],
  // The costs are the user's own, so no prompt changes one.
  prompts: [
    {
      panel: "worth",
      ask: "Swap the rule between looks. What becomes of never looking?",
      set: ({ betweenLooks }) => ({ objective: "discounted", betweenLooks: betweenLooks === "plan" ? "hold" : "plan" }),
      answer:
        "If the action is held, only a look can change it, so never looking means one action for ever. If it may change, never looking can be a calendar, and a look has to earn its price by what it shows.",
    },
  ],
};
