/** A model's rates as a list of moves, each with its mean time. */

import { readMeanTime } from "../../build/obscost.js";
import { button, h, say } from "../dom.js";
import { formatCount } from "../format.js";
import { invert, isNothing, isRest } from "../problem/formulas.js";
import { buttonRow, choiceBox, fillInNames, manageRows, note, textBox } from "./boxes.js";
import { diagonal, hasRates, replaceAt, revise } from "./draft.js";
import { parseCell, parseCellKeepingFraction } from "./numbers.js";
import { createCellCheck, createSection, locateFault } from "./section.js";

/** @import { Entry, Draft } from "./draft.js" */
/** @import { Editor, Section } from "./section.js" */

/** @typedef {{ from: number, to: number, action: number, rate: Entry }} Move its action is −1 for all of them */

/** More than these are easier to read in a matrix. */
const MOST_MOVES = 40;

/** @type {(draft: Draft) => Move[] | undefined} unless the list could not say it all */
export function listMoves({ states, matrices }) {
  /** @type {Move[]} */
  const moves = [];
  if (states.length > MOST_MOVES) return;
  for (const from of states.keys()) {
    for (const to of states.keys()) {
      const rates = from === to ? [] : matrices.map((matrix) => matrix[from][to]);
      if (rates.some(isRest)) return;
      const shared = rates.every((rate) => rate === rates[0]);
      for (const [action, rate] of (shared ? rates.slice(0, 1) : rates).entries()) {
        if (!isNothing(rate)) moves.push({ from, to, action: shared ? -1 : action, rate });
      }
    }
  }
  return moves.length > MOST_MOVES ? undefined : moves;
}

/**
 * The matrices of a list of moves. An action's own move replaces the one for all, and two alike add their rates.
 * @type {(draft: Draft, moves: Move[]) => Entry[][][]}
 */
export const buildMatrices = ({ states, actions }, moves) =>
  actions.map((_, action) => {
    const matrix = diagonal(states.length, "").map((row) => Array.from(row));
    for (const { from, to } of moves) {
      const [own, shared] = [action, -1].map((wanted) =>
        moves.filter((move) => move.from === from && move.to === to && move.action === wanted),
      );
      const rates = (own.length ? own : shared).map(({ rate }) => rate).filter((rate) => !isNothing(rate));
      matrix[from][to] = rates.length > 1 ? rates.join(" + ") : (rates[0] ?? 0);
    }
    return matrix;
  });

/** @type {(rate: Entry) => string} */
function formatMeanTime(rate) {
  const cell = String(rate).startsWith("1/") ? rate : parseCellKeepingFraction(rate);
  if (typeof cell === "string") return invert(cell);
  return cell ? String(Number((1 / cell).toPrecision(6))) : "";
}

/** @type {(time: string, unit: string) => Entry} the rate. A time that cannot be taken stays in it as typed. */
function parseMeanTime(time, unit) {
  try {
    const entry = readMeanTime(time, unit);
    return invert(entry === parseCell(time) ? parseCellKeepingFraction(time) : entry);
  } catch {
    return invert(time);
  }
}

/** @type {(editor: Editor) => Section} */
export function movesSection(editor) {
  /** @type {{ matrices?: Draft["matrices"], moves?: Move[] }} A list outlives its own edits, with its order and its unfinished rows. */
  let listed = {};
  function current() {
    const draft = editor.draft();
    if (listed.matrices !== draft.matrices) listed = { matrices: draft.matrices, moves: listMoves(draft) };
    return listed.moves;
  }

  /** @type {(moves: Move[]) => void} */
  function change(moves) {
    listed = { matrices: buildMatrices(editor.draft(), moves), moves };
    editor.change(revise(editor.draft(), { matrices: listed.matrices }));
  }

  /** @type {(index: number, changes: Partial<Move>) => void} */
  function edit(index, changes) {
    const moves = current() ?? [];
    const old = moves[index];
    const move = { ...old, ...changes };
    // A move from a state to itself is none, so the other end gives way.
    if (move.from === move.to) Object.assign(move, { from: old.to, to: old.from });
    change(replaceAt(moves, index, move));
  }

  const list = h("div", { class: "form whole" });
  const rows = manageRows(list, (index) => {
    const from = choiceBox((x) => edit(index, { from: Number(x) }));
    const to = choiceBox((y) => edit(index, { to: Number(y) }));
    const time = textBox((text) => edit(index, { rate: parseMeanTime(text, editor.settings().timeUnit) }));
    const action = choiceBox((a) => edit(index, { action: Number(a) - 1 }));
    const drop = () => {
      change((current() ?? []).filter((_, other) => other !== index));
      adder.focus();
    };
    const cross = button("×", drop, { class: "quiet" });
    const node = h("div", { class: "move" }, from.node, to.node, time.node, action.node, cross);
    return { node, from, to, time, action, cross };
  });
  const heads = ["from", "to", "mean time", "under"].map((head) => h("span", {}, head));
  list.append(h("div", { class: "move heads", "aria-hidden": "true" }, ...heads));

  /** A new move goes on from where the last one ends, as most chains do. */
  const adder = button("Add move", () => {
    const moves = current() ?? [];
    const size = editor.draft().states.length;
    const from = moves.at(-1)?.to ?? 0;
    change([...moves, { from, to: (from + 1) % size, action: -1, rate: "" }]);
    rows(moves.length + 1)[moves.length].time.focus();
  });
  const meaning = note();

  function render() {
    const draft = editor.draft();
    const moves = current() ?? [];
    const states = fillInNames(draft.states, "state");
    const actions = ["any action", ...fillInNames(draft.actions, "action")];
    const faultOf = createCellCheck(editor);
    const { timeUnit } = editor.settings();
    list.hidden = !moves.length;
    adder.disabled = states.length < 2;
    const unit = timeUnit
      ? ` The unit is ${/^\d/.test(String(timeUnit)) ? "" : "the "}${timeUnit}, unless you name one, as in “6 months”.`
      : "";
    say(meaning, `A mean time is how long the move takes on average, if no other comes first.${unit}`);
    rows(moves.length).forEach((row, index) => {
      const { from, to, action, rate } = moves[index];
      const name = `from ${states[from]} to ${states[to]}${action < 0 ? "" : ` under ${actions[action + 1]}`}`;
      const fault = faultOf(rate, { table: "matrices", action: Math.max(action, 0), state: from, to });
      row.from.show({ text: String(from), options: states, label: `Move ${index + 1} is from` });
      row.to.show({ text: String(to), options: states, label: `Move ${index + 1} is to` });
      row.time.show({ text: formatMeanTime(rate), hint: "never", label: `Mean time ${name}`, fault });
      row.action.show({ text: String(action + 1), options: actions, label: `Move ${index + 1} is under` });
      row.cross.setAttribute("aria-label", `Remove the move ${name}`);
    });
  }

  return createSection({
    name: "moves",
    nodes: [list, buttonRow(adder, meaning)],
    heading() {
      const moves = hasRates(editor.draft()) ? current() : undefined;
      return moves && ["Mean times", formatCount(moves.length, "move")];
    },
    render,
    find(fault) {
      const place = locateFault(fault);
      const moves = current() ?? [];
      const index = moves.findIndex(
        ({ from, to, action }) => from === place?.state && to === place.to && [-1, place.action].includes(action),
      );
      return place?.table === "matrices" && index >= 0 ? () => rows(moves.length)[index].time.focus() : undefined;
    },
  });
}
