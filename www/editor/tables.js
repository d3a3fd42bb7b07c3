/** The model's tables in full: one action's matrix and its jumps, and the rewards. */

import { fitRows, readCell, splitBlock } from "../../build/obscost.js";
import { button, h } from "../dom.js";
import { formatNumber } from "../format.js";
import { range } from "../numbers.js";
import { actionTabs, buttonRow } from "./boxes.js";
import { entryOf, isRest } from "./formulas.js";
import { hasRates, overwritten, replaced, revised, withMatrix } from "./grid.js";
import { cellOf, numberOf, parameterValues, rowValues, sumOf } from "./numbers.js";
import { cellFaults, createSection, placeOf } from "./section.js";
import { createSheet } from "./sheet.js";

/** @import { Entry, Grid, Row } from "./grid.js" */
/** @import { Editor } from "./section.js" */
/** @import { Key, Shape } from "./shape.js" */
/** @import { Contents } from "./sheet.js" */

/** A longer paste is left to the worker. */
const LONGEST_BLOCK = 200_000;

/** @type {(rows: Float64Array[], first: number, rates: boolean) => { text: string, level: string }[]} of rows from `first` on */
function rowSums(rows, first, rates) {
  const { total, fits } = fitRows(rows, first, rates);
  return fits.map((level, i) => {
    const sum = sumOf(rows[i]);
    // Enough digits to show a gap of a millionth.
    const text = Number.isNaN(sum) ? "?" : formatNumber(sum, Math.abs(sum - total) < 1e-5 ? 12 : 6);
    return { level, text: level === "right" ? String(total) : `${text} ${level === "near" ? "≈" : "✗"}` };
  });
}

/** @type {(grid: Grid, entry: Entry) => boolean} whether a pasted cell has one meaning, and so needs no reader */
function isPlain(grid, entry) {
  if (typeof entry === "number" || !entry.trim() || isRest(entry)) return true;
  return !Number.isNaN(typeof cellOf(entry) === "number" ? readCell(entry) : numberOf(entry, parameterValues(grid)));
}

/**
 * @param {Editor} editor
 * @param {Shape} shape
 */
export function tablesSection(editor, shape) {
  const tabs = actionTabs("The action whose matrix is shown", render);

  /**
   * A sheet's handlers for typing and pasting.
   * @param {string} name
   * @param {(block: Entry[][], top: number, left: number) => Grid} withBlock
   * @param {(text: string, left: number) => void} otherwise takes a paste that is not cells alone, or does not fit
   */
  const writing = (name, withBlock, otherwise) => ({
    name,
    /** @type {(top: number, left: number, text: string) => void} */
    edit: (top, left, text) =>
      editor.change(withBlock([[entryOf(text)]], top, left), `${name} ${tabs.action} ${top} ${left}`),
    /** @type {(top: number, left: number, text: string) => void} */
    paste(top, left, text) {
      const grid = editor.grid();
      if (text.length > LONGEST_BLOCK) return otherwise(text, left);
      const block = splitBlock(text).map((row) => row.map(entryOf));
      const width = name === "rewards" ? grid.actions.length : grid.states.length;
      const fits = top + block.length <= grid.states.length && left + block[0].length <= width;
      if (fits && block.flat().every((entry) => isPlain(grid, entry))) editor.change(withBlock(block, top, left));
      else otherwise(text, left);
    },
  });

  /** @type {(key: Key) => { rename: (index: number, text: string) => void, remove: (index: number) => void }} */
  const naming = (key) => ({
    rename: (index, text) => shape.rename(key, index, text),
    remove(index) {
      shape.remove(key, index);
      if (key === "states") matrix.focus(index, 0);
      else rewards.focus(0, index);
    },
  });

  /** @type {(block: Entry[][], top: number, left: number) => Grid} */
  function inMatrix(block, top, left) {
    const grid = editor.grid();
    // A diagonal of rates that the block does not give follows from the rest of its row.
    const rows = overwritten(grid.matrices[tabs.action], block, top, left).map((row, x) => {
      const follows = hasRates(grid) && block[x - top] && block[x - top][x - left] === undefined;
      return follows && !Array.from(row).some(isRest) ? replaced(row, x, "") : row;
    });
    return withMatrix(grid, tabs.action, rows);
  }
  /** @type {typeof inMatrix} */
  function inJumps(block, top, left) {
    const { jumps = [] } = editor.grid();
    const matrix = overwritten(jumps[tabs.action], block, top, left);
    return revised(editor.grid(), { jumps: replaced(jumps, tabs.action, matrix) });
  }
  /** @type {typeof inMatrix} */
  const inRewards = (block, top, left) =>
    revised(editor.grid(), { rewards: overwritten(editor.grid().rewards, block, top, left) });

  const square = { corner: "from ↓ to →", nouns: /** @type {[string, string]} */ (["state", "state"]) };
  const matrix = createSheet({
    ...square,
    renames: 0,
    ...naming("states"),
    ...writing("matrix", inMatrix, (text) => editor.read(text, tabs.action, false)),
  });
  const jumps = createSheet({
    ...square,
    ...writing("matrix jumps", inJumps, () =>
      editor.fail("Paste only numbers or formulas here, and no more than fit."),
    ),
  });
  const rewards = createSheet({
    corner: "state",
    nouns: ["state", "action"],
    renames: 1,
    ...naming("actions"),
    ...writing("rewards", inRewards, (text, left) => editor.read(text, left, true)),
  });

  const addState = button("Add state", () => {
    shape.add("states");
    matrix.focus(Infinity, 0, true);
  });
  const addAction = button("Add action", () => {
    shape.add("actions");
    tabs.select(Infinity);
    rewards.focus(0, Infinity, true);
  });

  function render() {
    const grid = editor.grid();
    const { states, actions } = grid;
    const rates = hasRates(grid);
    const parameters = parameterValues(grid);
    const faultOf = cellFaults(editor);
    const action = tabs.show(actions);

    /** @type {(table: "matrices" | "jumps", rows: readonly Row[], title: string, from: string) => Contents} */
    function contents(table, rows, title, from) {
      const ofRates = rates && table === "matrices";
      /** @param {number} x */
      const values = (x) => rowValues(rows[x], parameters, Number(!ofRates), ofRates ? x : -1);
      return {
        caption: `${title} under “${actions[action]}”`,
        rows: states,
        columns: states,
        cell: (state, to) => ({
          text: String(rows[state][to]),
          hint: ofRates && state === to ? formatNumber(values(state)[to] || 0) : "0",
          label: `${from} ${states[state]} to ${states[to]}`,
          fault: faultOf(rows[state][to], { table, action, state, to }),
        }),
        sums: (first, count) => rowSums(range(first, first + count - 1).map(values), first, ofRates),
      };
    }
    matrix.show(contents("matrices", grid.matrices[action], rates ? "Rates" : "Probabilities", "From"));
    jumps.node.hidden = !(rates && grid.jumps);
    if (rates && grid.jumps) jumps.show(contents("jumps", grid.jumps[action], "Jumps at once", "Jump from"));
    rewards.show({
      caption: `Rewards per ${rates ? "unit of time" : "step"}`,
      rows: states,
      columns: actions,
      cell: (state, action) => ({
        text: String(grid.rewards[state][action]),
        hint: "0",
        label: `Reward for ${actions[action]} in ${states[state]}`,
        fault: faultOf(grid.rewards[state][action], { table: "rewards", action, state }),
      }),
    });
  }

  const section = createSection({
    name: "tables",
    nodes: [
      tabs.node,
      h("div", { class: "pair" }, matrix.node, jumps.node, rewards.node),
      buttonRow(addState, addAction),
    ],
    heading: () => ["Tables", hasRates(editor.grid()) ? "rates and rewards" : "states, actions, chances and rewards"],
    render,
    find(fault) {
      const place = placeOf(fault);
      const { state, action: about } = place ?? fault;
      if ((state ?? about) === undefined || place?.table === "lumpRewards") return;
      return () => {
        tabs.select(about ?? tabs.action);
        if (state === undefined || place?.table === "rewards") rewards.focus(state ?? 0, tabs.action, !place);
        else (place?.table === "jumps" ? jumps : matrix).focus(state, place?.to ?? state, !place);
      };
    },
  });
  return { ...section, tabs };
}
