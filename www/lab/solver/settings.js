/** The settings of the figure `solver`, for a lesson to spread among its own. */

import { button, h } from "../../dom.js";
import { choice, decades, number, player, token } from "../../element/parameters.js";

/** @import { Control, Host, Parameter } from "../../types.js" */
/** @typedef {keyof typeof METHODS} Method */

/**
 * A lesson leaves out those that it has no use for.
 * @typedef {object} Settings
 * @property {number} iteration
 * @property {string} cell
 * @property {string} answer
 * @property {string} detail
 * @property {Method} [method]
 * @property {number} [penalty]
 * @property {number} [rows]
 */

export const METHODS = { value: "value iteration", policy: "policy iteration", penalty: "Newton's method" };
export const DETAILS = {
  cell: "one cell's equation",
  system: "a step's linear system",
  errors: "each method's error",
  quiz: "a cell for me to work out",
  solution: "the finished table",
};
/** The most rows that the table can have. */
export const MOST_ROWS = 40;

/** @type {(settings: { iteration?: unknown, cell?: unknown }) => string} an answer counts only for the step and cell that it was given for */
export const tagAnswer = ({ iteration, cell }) => `${iteration}/${cell}/`;

/** @type {(name: string, host: Host) => Control<string>} */
function createAnswerBox(name, host) {
  const box = h("input", { type: "number", id: name, name, step: "any" });
  box.style.setProperty("--digits", "7");
  const check = () => host.set({ [name]: tagAnswer(host.settings()) + (box.value || "none") });
  box.addEventListener("keydown", ({ key }) => key === "Enter" && check());
  const entry = h("span", {}, box, " ", button("Check", check, { class: "primary" }));
  let shown = "";
  return {
    node: h("div", { class: "control" }, h("label", { for: name }, "Your answer"), entry),
    show(value) {
      const tag = tagAnswer(host.settings());
      const typed = value.startsWith(tag) ? value.slice(tag.length) : "";
      if (tag + typed !== shown) box.value = Number.isNaN(Number(typed)) ? "" : typed;
      shown = tag + typed;
    },
  };
}

const place = "solver";

export const solverParameters = {
  iteration: player({ label: "Step", default: 0, pace: 500, place }),
  detail: choice({ label: "Show", default: "cell", options: DETAILS, place, belongs: "view" }),
  cell: token({
    label: "Cell",
    default: "",
    pattern: /^\d{0,3}(,\d{1,3}){0,2}$/,
    expects: "a row, a state and an action, such as 2,1,1",
    belongs: "view",
  }),
  /** @type {Parameter<string>} */
  answer: {
    ...token({
      label: "Your answer",
      default: "",
      pattern: /^(\d+\/[\d,]*\/[\w.+-]+)?$/,
      expects: "a step, a cell and a number, such as 3/2,1,1/7.5",
      place,
      belongs: "progress",
    }),
    control: createAnswerBox,
    last: true,
    when: ({ detail }) => detail === "quiz",
  },
};

/** @type {(first: Method, offered?: Partial<typeof METHODS>) => Parameter<Method>} */
export const methodParameter = (first, offered = METHODS) =>
  choice({ label: "Method", default: first, options: /** @type {typeof METHODS} */ (offered), place, belongs: "view" });

/** All of them, for a model that may be of any size. */
export const anyModelParameters = {
  ...solverParameters,
  method: methodParameter("value"),
  rows: number({
    label: "Longest wait in the table",
    symbol: "N",
    default: 6,
    min: 1,
    max: MOST_ROWS,
    integer: true,
    slider: { from: 1, to: MOST_ROWS, step: 1 },
    place,
    belongs: "view",
  }),
  penalty: number({
    label: "Penalty",
    symbol: "ρ",
    default: 1000,
    min: 1e-3,
    max: 1e12,
    slider: decades(0.1, 1e6),
    place,
    belongs: "view",
    when: ({ method, detail }) => method === "penalty" || detail === "errors",
  }),
};

/** @type {(cell: string) => (number | undefined)[]} its row, and its state and action counted from 0, where it gives them */
export const parseCell = (cell) =>
  cell.split(",").map((part, i) => (part ? Math.max(0, Number(part) - Math.min(i, 1)) : undefined));

/** @type {(row: number | undefined, state: number, action?: number) => string} */
export const formatCell = (row, state, action) =>
  `${row ?? ""},${state + 1}${action === undefined ? "" : `,${action + 1}`}`;
