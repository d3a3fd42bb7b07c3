/** The states of a model of rates: what each earns, and what an action does there at once, and at what price. */

import { button, h } from "../dom.js";
import { formatCount } from "../format.js";
import { actionTabs, buttonRow, choiceBox, note, textBox, titled } from "./boxes.js";
import { entryOf, isNothing, negated } from "./formulas.js";
import { diagonal, hasRates, overwritten, replaced, revised, unitRow } from "./grid.js";
import { keptCellOf } from "./numbers.js";
import { cellFaults, createSection, placeOf } from "./section.js";
import { createSheet } from "./sheet.js";

/** @import { Entry, Grid, Row } from "./grid.js" */
/** @import { Editor, Section } from "./section.js" */
/** @import { Shape } from "./shape.js" */

/** The columns, by the table that each is of. */
const COLUMNS = ["rewards", "jumps", "lumpRewards"];
/** Where a state jumps, if not to one other state. The states' options follow that of `STAYS`. */
const STAYS = -1;
const MIXED = -2;

/** @type {(row: Row | undefined) => number} the one state that a row of jumps leads to */
function landingOf(row) {
  if (!row) return STAYS;
  const y = row.findIndex((entry) => !isNothing(entry));
  return (row[y] === 1 || row[y] === "rest") && Array.from(row.slice(y + 1)).every(isNothing) ? y : MIXED;
}

/** @type {(grid: Grid, action: number, from: number[], to: number) => Grid} */
function withJumps(grid, action, from, to) {
  const size = grid.states.length;
  const before = grid.jumps ?? grid.actions.map(() => diagonal(size));
  const matrix = before[action].map((row, x) => (from.includes(x) ? unitRow(size, to === STAYS ? x : to) : row));
  const jumps = replaced(before, action, matrix);
  return revised(grid, {
    jumps: jumps.every((rows) => rows.every((row, x) => landingOf(row) === x)) ? undefined : jumps,
  });
}

/** @type {(grid: Grid, action: number, first: number, count: number, price: string) => Grid} for a run of states */
function withPrices(grid, action, first, count, price) {
  const before = grid.lumps ?? grid.states.map(() => new Float64Array(grid.actions.length));
  const lumps = overwritten(before, Array(count).fill([negated(keptCellOf(price))]), first, action);
  return revised(grid, { lumps: lumps.every((row) => Array.from(row).every(isNothing)) ? undefined : lumps });
}

/** @type {(lump: Entry) => string} */
const priceOf = (lump) => (isNothing(lump) ? "" : String(negated(keptCellOf(lump))));

/** @type {(items: ArrayLike<unknown>) => boolean} */
const alike = (items) => Array.from(items).every((item) => item === items[0]);

/** @type {(editor: Editor, shape: Shape) => Section} */
export function statesSection(editor, shape) {
  const tabs = actionTabs("The action whose effects are shown", render);
  /** Whether the user has asked for each action to have its own rewards, though they are still the same. */
  let apart = false;
  const shared = () => !apart && editor.grid().rewards.every(alike);

  /** @type {(x: number, column: number, text: string) => Grid} */
  function edited(x, column, text) {
    const grid = editor.grid();
    const { action } = tabs;
    if (COLUMNS[column] === "jumps") return withJumps(grid, action, [x], Number(text) + STAYS);
    if (COLUMNS[column] === "lumpRewards") return withPrices(grid, action, x, 1, text);
    const entries = Array(shared() ? grid.actions.length : 1).fill(entryOf(text));
    return revised(grid, { rewards: overwritten(grid.rewards, [entries], x, shared() ? 0 : action) });
  }

  const sheet = createSheet({
    name: "effects",
    corner: "state",
    nouns: ["state", "column"],
    renames: 0,
    choices: COLUMNS.indexOf("jumps"),
    rename: (x, text) => shape.rename("states", x, text),
    remove(x) {
      shape.remove("states", x);
      sheet.focus(x, 0, true);
    },
    edit: (x, column, text) => editor.change(edited(x, column, text), `${COLUMNS[column]} ${tabs.action} ${x}`),
  });

  const name = textBox((text) => shape.rename("actions", tabs.action, text));
  const allJumps = choiceBox((text) => {
    const grid = editor.grid();
    editor.change(withJumps(grid, tabs.action, [...grid.states.keys()], Number(text) + STAYS));
  });
  const allPrices = textBox((text) =>
    editor.change(
      withPrices(editor.grid(), tabs.action, 0, editor.grid().states.length, text),
      `prices ${tabs.action}`,
    ),
  );
  const addAction = button("Add action", () => {
    shape.add("actions");
    tabs.select(Infinity);
    name.focus();
  });
  const removeAction = button("Remove action", () => {
    shape.remove("actions", tabs.action);
    name.focus();
  });
  const addState = button("Add state", () => {
    shape.add("states");
    sheet.focus(Infinity, 0, true);
  });
  const same = h("input", { type: "checkbox" });
  same.addEventListener("change", () => {
    const grid = editor.grid();
    apart = !same.checked;
    if (apart || shared()) return render();
    editor.change(revised(grid, { rewards: grid.rewards.map((row) => grid.actions.map(() => row[tabs.action])) }));
  });

  function render() {
    const grid = editor.grid();
    const action = tabs.show(grid.actions);
    const states = titled(grid.states, "state");
    const title = titled(grid.actions, "action")[action];
    const faultOf = cellFaults(editor);
    const landings = states.map((_, x) => landingOf(grid.jumps?.[action][x]));
    const lumps = states.map((_, x) => grid.lumps?.[x][action] ?? 0);
    /** @type {(to: number, mixed: string) => { text: string, options: string[] }} */
    const choice = (to, mixed) => ({
      text: String(to === MIXED ? states.length + 1 : to - STAYS),
      options: ["stays", ...states, ...(to === MIXED ? [mixed] : [])],
    });
    const stays = landings.map((to, x) => (to === x ? STAYS : to));

    name.show({ text: grid.actions[action], label: `Name of action ${action + 1}` });
    allJumps.show({
      ...choice(alike(stays) ? stays[0] : alike(landings) ? landings[0] : MIXED, "by state"),
      label: `In every state, ${title} goes at once to`,
    });
    allPrices.show({
      text: alike(lumps) ? priceOf(lumps[0]) : "",
      hint: alike(lumps) ? "0" : "by state",
      label: `One-off price of ${title} in every state`,
    });
    removeAction.disabled = grid.actions.length === 1;
    same.checked = shared();
    const under = shared() ? "" : ` under ${title}`;
    sheet.show({
      caption: "",
      rows: grid.states,
      columns: [`reward per ${editor.settings().timeUnit || "unit of time"}`, "at once, to", "one-off price"],
      cell(state, column) {
        const name = states[state];
        if (COLUMNS[column] === "jumps") {
          return { ...choice(stays[state], "by chance"), label: `In ${name}, ${title} goes at once to` };
        }
        if (COLUMNS[column] === "lumpRewards") {
          const fault = faultOf(lumps[state], { table: "lumpRewards", action, state });
          return { text: priceOf(lumps[state]), hint: "0", label: `One-off price of ${title} in ${name}`, fault };
        }
        const reward = grid.rewards[state][action];
        const fault = faultOf(reward, { table: "rewards", action, state });
        return { text: String(reward), hint: "0", label: `Reward in ${name}${under}`, fault };
      },
    });
  }

  return createSection({
    name: "states",
    nodes: [
      buttonRow(tabs.node, addAction, removeAction),
      h(
        "div",
        { class: "instant" },
        h("label", {}, "Action", name.node),
        h("label", {}, "At once, to", allJumps.node),
        h("label", {}, "One-off price", allPrices.node),
      ),
      sheet.node,
      buttonRow(addState, h("label", {}, same, "The same rewards under every action")),
      note("A running cost is a negative reward. A price is paid each time that the action is taken."),
    ],
    heading() {
      const grid = editor.grid();
      const gist = `${formatCount(grid.states.length, "state")}, ${formatCount(grid.actions.length, "action")}`;
      if (hasRates(grid)) return ["States and actions", gist];
    },
    render,
    find(fault) {
      const place = placeOf(fault);
      if (fault.kind === "name" && fault.parameter === undefined) {
        return () => {
          tabs.select(fault.action ?? tabs.action);
          if (fault.state === undefined) name.focus();
          else sheet.focus(fault.state, 0, true);
        };
      }
      if (place?.table !== "rewards" && place?.table !== "lumpRewards") return;
      return () => {
        tabs.select(place.action);
        sheet.focus(place.state, COLUMNS.indexOf(place.table));
      };
    },
  });
}
