/** The grid's two tables, one action's matrix and the rewards, with the controls that change their shape. */

import { checkShape, fitRows, splitBlock } from "../../build/obscost.js";
import { button, h } from "../dom.js";
import { shown } from "../format.js";
import { createQuestion } from "./account.js";
import { freshName, hasRates, overwritten, replaced, revised, withActions, withMatrix, withStates } from "./grid.js";
import { completed, numberOf, sumOf, switched } from "./numbers.js";
import { createSheet } from "./sheet.js";

/** @import { Fault, Fix } from "../api-types.js" */
/** @import { Entry, Grid, Row } from "./grid.js" */

/** A longer paste is left to the worker. */
const LONGEST_BLOCK = 200_000;

/** @type {(text: string) => Entry} a number only if that would be shown as the same text */
const entryOf = (text) => (String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text);

/** @type {(entry: Entry, label: string, hint?: string) => { text: string, hint: string, label: string, wrong: boolean }} */
const cellOf = (entry, label, hint = "0") => ({
  text: String(entry),
  hint,
  label,
  wrong: !Number.isFinite(numberOf(entry)),
});

/** @type {(grid: Grid, rows: readonly Row[], first: number) => { text: string, level: string }[]} of rows from `first` on */
function rowSums(grid, rows, first) {
  const numbers = rows.map((row, i) => Float64Array.from(completed(grid, row, first + i), numberOf));
  const { total, fits } = fitRows(numbers, first, hasRates(grid));
  return fits.map((level, i) => {
    const sum = sumOf(numbers[i]);
    // Enough digits to show a gap of a millionth.
    const text = Number.isNaN(sum) ? "?" : shown(sum, Math.abs(sum - total) < 1e-5 ? 12 : 6);
    return { level, text: level === "right" ? String(total) : `${text} ${level === "near" ? "≈" : "✗"}` };
  });
}

/**
 * @param {object} editor
 * @param {(grid: Grid, cell?: string) => void} editor.change `cell` names the box being typed in
 * @param {(text: string, action: number, inRewards: boolean) => void} editor.read reads pasted text as a file
 * @param {(fix: Fix) => void} editor.mend
 * @param {(error: unknown) => void} editor.fail
 */
export function createTables({ change, read, mend, fail }) {
  /** @type {Grid} */
  let grid;
  let action = 0;
  /** @type {Entry} kept while the grid holds probabilities */
  let lastStep = 1;
  /** @type {Fault | undefined} */
  let fault;

  /** @type {(rows: readonly Row[], top: number, left: number, text: string) => Entry[][] | undefined} if it is all numbers, and fits */
  function blockOf(rows, top, left, text) {
    if (text.length > LONGEST_BLOCK) return;
    const block = splitBlock(text).map((row) => row.map(entryOf));
    const fits = top + block.length <= rows.length && left + block[0].length <= rows[0].length;
    return fits && !block.flat().map(numberOf).some(Number.isNaN) ? block : undefined;
  }
  /** @type {(block: Entry[][], top: number, left: number) => Grid} with the block written into the matrix shown */
  function withBlock(block, top, left) {
    // A diagonal of rates that the block does not give follows from the rest of its row.
    const rows = overwritten(grid.matrices[action], block, top, left).map((row, x) =>
      hasRates(grid) && block[x - top] && block[x - top][x - left] === undefined ? replaced(row, x, "") : row,
    );
    return withMatrix(grid, action, rows);
  }
  /** @type {(key: "states" | "actions", names: readonly string[], sources: number[]) => void} */
  function reshape(key, names, sources) {
    try {
      if (key === "states") checkShape(names.length, grid.actions.length);
      else checkShape(grid.states.length, names.length);
      change((key === "states" ? withStates : withActions)(grid, names, sources));
    } catch (error) {
      fail(error);
    }
  }
  /** @type {(key: "states" | "actions", noun: string) => HTMLButtonElement} */
  const adder = (key, noun) =>
    button(`Add ${noun}`, () => {
      reshape(key, [...grid[key], freshName(grid[key], noun)], [...grid[key].keys(), -1]);
      select(key === "actions" ? Infinity : action);
      matrix.focus(key === "states" ? Infinity : 0, 0);
    });
  /** @type {(key: "states" | "actions") => { rename: (index: number, text: string) => void, remove: (index: number) => void }} */
  const naming = (key) => ({
    rename: (index, text) => change(revised(grid, { [key]: replaced(grid[key], index, text) }), `${key} ${index}`),
    remove(index) {
      const kept = [...grid[key].keys()].filter((other) => other !== index);
      reshape(
        key,
        kept.map((other) => grid[key][other]),
        kept,
      );
      if (key === "states") matrix.focus(index, 0);
      else rewards.focus(0, index);
    },
  });

  const matrix = createSheet({
    ...{ name: "matrix", corner: "from ↓ to →", nouns: ["state", "state"], renames: 0, ...naming("states") },
    edit: (x, y, text) => change(withBlock([[entryOf(text)]], x, y), `${action} ${x} ${y}`),
    paste(x, y, text) {
      const block = blockOf(grid.matrices[action], x, y, text);
      if (block) change(withBlock(block, x, y));
      else read(text, action, false);
    },
  });
  const rewards = createSheet({
    ...{ name: "rewards", corner: "state", nouns: ["state", "action"], renames: 1, ...naming("actions") },
    edit: (x, a, text) =>
      change(revised(grid, { rewards: overwritten(grid.rewards, [[entryOf(text)]], x, a) }), `${x} ${a}`),
    paste(x, a, text) {
      const block = blockOf(grid.rewards, x, a, text);
      if (block) change(revised(grid, { rewards: overwritten(grid.rewards, block, x, a) }));
      else read(text, a, true);
    },
  });

  const tabs = h("div", { class: "buttons tabs", role: "group", "aria-label": "The action whose matrix is shown" });
  const kind = h(
    "select",
    { name: "entries", change: () => change(switched(grid, lastStep)) },
    ...["Probabilities", "Rates"].map((text) => h("option", {}, text)),
  );
  /** @type {HTMLInputElement} */
  const step = h("input", {
    type: "text",
    name: "step",
    input: () => change(revised(grid, { step: entryOf(step.value) }), "step"),
  });
  const stepLabel = h("label", {}, "Time between decisions", step);
  const goToFault = () => {
    select(fault?.action ?? action);
    if (fault?.inRewards || fault?.state === undefined) rewards.focus(fault?.state ?? 0, action);
    else matrix.focus(fault.state, fault.state);
  };
  const find = button("Go to the fault", goToFault, { hidden: true });
  const question = createQuestion(mend, find);

  /** @param {number} index */
  function select(index) {
    const { states, actions } = grid;
    const rates = hasRates(grid);
    action = Math.min(index, actions.length - 1);
    while (tabs.children.length > actions.length) tabs.lastChild?.remove();
    actions.forEach((name, a) => {
      const tab = tabs.children[a] ?? tabs.appendChild(button("", () => select(a)));
      tab.textContent = name.trim() || `action ${a + 1}`;
      tab.setAttribute("aria-pressed", String(a === action));
    });
    kind.selectedIndex = Number(rates);
    stepLabel.hidden = !rates;
    if (step.value !== String(grid.step)) step.value = String(grid.step ?? "");
    const rows = grid.matrices[action];
    matrix.show({
      ...{ caption: `${rates ? "Rates" : "Probabilities"} under “${actions[action]}”`, rows: states, columns: states },
      cell: (x, y) =>
        cellOf(rows[x][y], `From ${states[x]} to ${states[y]}`, rates && x === y ? shown(0 - sumOf(rows[x], x)) : "0"),
      sums: (first, count) => rowSums(grid, rows.slice(first, first + count), first),
    });
    rewards.show({
      ...{ caption: `Rewards per ${rates ? "unit of time" : "step"}`, rows: states, columns: actions },
      cell: (x, a) => cellOf(grid.rewards[x][a], `Reward for ${actions[a]} in ${states[x]}`),
    });
  }

  const shapers = [adder("states", "state"), adder("actions", "action"), h("label", {}, "Entries", kind), stepLabel];
  const node = h(
    "div",
    { class: "tables" },
    tabs,
    h("div", { class: "pair" }, matrix.node, rewards.node),
    h("div", { class: "buttons" }, ...shapers),
    question.node,
  );
  return {
    node,
    /** The action whose matrix is shown. */
    action: () => action,
    /** @param {Grid} next */
    show(next) {
      grid = next;
      lastStep = grid.step ?? lastStep;
      node.hidden = !grid.states.length;
      if (!node.hidden) select(action);
    },
    /** @type {(found: Fault | undefined, reveal: boolean, quiet: boolean) => void} `reveal` turns to the action at fault */
    mark(found, reveal, quiet) {
      fault = found;
      find.hidden = (fault?.action ?? fault?.state) === undefined;
      question.show(quiet ? undefined : fault);
      if (reveal && fault?.action !== undefined) select(fault.action);
    },
  };
}
