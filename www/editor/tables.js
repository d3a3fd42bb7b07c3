/** The model's tables in full: one action's matrix and its jumps, and the rewards. */

import { fitRows, readCell, splitBlock } from "../../build/obscost.js";
import { button, h } from "../dom.js";
import { formatNumber } from "../format.js";
import { range } from "../numbers.js";
import { isRest } from "../problem/formulas.js";
import { actionTabs, buttonRow, note } from "./boxes.js";
import { hasRates, overwrite, replaceAt, replaceMatrix, revise } from "./draft.js";
import { addUp, enterCell, evaluateParameters, evaluateRow, parseCell, toNumber } from "./numbers.js";
import { createCellCheck, createSection, locateFault } from "./section.js";
import { createSheet } from "./sheet.js";

/** @import { Entry, Draft, Row } from "./draft.js" */
/** @import { Editor } from "./section.js" */
/** @import { Key, Shape } from "./shape.js" */
/** @import { Contents } from "./sheet.js" */

/** A longer paste is left to the worker. */
const LONGEST_BLOCK = 200_000;

/** @type {(rows: Float64Array[], first: number, rates: boolean) => { text: string, level: string }[]} of rows from `first` on */
function rowSums(rows, first, rates) {
  const { total, fits } = fitRows(rows, first, rates);
  return fits.map((level, i) => {
    const sum = addUp(rows[i]);
    // Enough digits to show a gap of a millionth.
    const text = Number.isNaN(sum) ? "?" : formatNumber(sum, Math.abs(sum - total) < 1e-5 ? 12 : 6);
    return { level, text: level === "right" ? String(total) : `${text} ${level === "near" ? "≈" : "✗"}` };
  });
}

/** @type {(draft: Draft, entry: Entry) => boolean} whether a pasted cell has one meaning, and so needs no reader */
function isPlain(draft, entry) {
  if (typeof entry === "number" || !entry.trim() || isRest(entry)) return true;
  return !Number.isNaN(
    typeof parseCell(entry) === "number" ? readCell(entry) : toNumber(entry, evaluateParameters(draft)),
  );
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
   * @param {(block: Entry[][], top: number, left: number) => Draft} withBlock
   * @param {(text: string, left: number) => void} otherwise takes a paste that is not cells alone, or does not fit
   */
  const writing = (name, withBlock, otherwise) => ({
    name,
    /** @type {(top: number, left: number, text: string) => void} */
    edit: (top, left, text) => editor.change(withBlock([[enterCell(text)]], top, left)),
    /** @type {(top: number, left: number, text: string) => void} */
    paste(top, left, text) {
      const draft = editor.draft();
      if (text.length > LONGEST_BLOCK) return otherwise(text, left);
      const block = splitBlock(text).map((row) => row.map(enterCell));
      const width = name === "rewards" ? draft.actions.length : draft.states.length;
      const fits = top + block.length <= draft.states.length && left + block[0].length <= width;
      if (fits && block.flat().every((entry) => isPlain(draft, entry))) editor.change(withBlock(block, top, left));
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

  /** @type {(block: Entry[][], top: number, left: number) => Draft} */
  function inMatrix(block, top, left) {
    const draft = editor.draft();
    // A diagonal of rates that the block does not give follows from the rest of its row.
    const rows = overwrite(draft.matrices[tabs.action], block, top, left).map((row, x) => {
      const follows = hasRates(draft) && block[x - top] && block[x - top][x - left] === undefined;
      return follows && !Array.from(row).some(isRest) ? replaceAt(row, x, "") : row;
    });
    return replaceMatrix(draft, tabs.action, rows);
  }
  /** @type {typeof inMatrix} */
  function inJumps(block, top, left) {
    const { jumps = [] } = editor.draft();
    const matrix = overwrite(jumps[tabs.action], block, top, left);
    return revise(editor.draft(), { jumps: replaceAt(jumps, tabs.action, matrix) });
  }
  /** @type {typeof inMatrix} */
  const inRewards = (block, top, left) =>
    revise(editor.draft(), { rewards: overwrite(editor.draft().rewards, block, top, left) });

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
    const draft = editor.draft();
    const { states, actions } = draft;
    const rates = hasRates(draft);
    const parameters = evaluateParameters(draft);
    const faultOf = createCellCheck(editor);
    const action = tabs.show(actions);

    /** @type {(table: "matrices" | "jumps", rows: readonly Row[], title: string, from: string) => Contents} */
    function contents(table, rows, title, from) {
      const ofRates = rates && table === "matrices";
      /** @param {number} x */
      const values = (x) => evaluateRow(rows[x], parameters, Number(!ofRates), ofRates ? x : -1);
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
    matrix.show(contents("matrices", draft.matrices[action], rates ? "Rates" : "Probabilities", "From"));
    jumps.node.hidden = !(rates && draft.jumps);
    if (rates && draft.jumps) jumps.show(contents("jumps", draft.jumps[action], "Jumps at once", "Jump from"));
    rewards.show({
      caption: `Rewards per ${rates ? "unit of time" : "step"}`,
      rows: states,
      columns: actions,
      cell: (state, action) => ({
        text: String(draft.rewards[state][action]),
        hint: "0",
        label: `Reward for ${actions[action]} in ${states[state]}`,
        fault: faultOf(draft.rewards[state][action], { table: "rewards", action, state }),
      }),
    });
  }

  const section = createSection({
    name: "tables",
    nodes: [
      tabs.node,
      h("div", { class: "pair" }, matrix.node, jumps.node, rewards.node),
      note(
        "Each row is a state that is left, and each column one that is reached. A cell may say “rest”, for whatever its row lacks. A cost is a negative reward.",
      ),
      buttonRow(addState, addAction),
    ],
    heading() {
      const draft = editor.draft();
      if (!draft.grid)
        return ["Tables", hasRates(draft) ? "rates and rewards" : "states, actions, chances and rewards"];
    },
    render,
    find(fault) {
      const place = locateFault(fault);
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
