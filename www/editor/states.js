/** The states of a model of rates: what each earns, and what an action does there at once, and at what price. */

import { button, h, say } from "../dom.js";
import { formatCount } from "../format.js";
import { isNothing, negate } from "../problem/formulas.js";
import { actionTabs, buttonRow, choiceBox, fillInNames, note, textBox } from "./boxes.js";
import { diagonal, hasRates, overwrite, replaceAt, revise, unitRow } from "./draft.js";
import { enterCell, evaluateParameters, parseCellKeepingFraction, toNumber } from "./numbers.js";
import { createCellCheck, createSection, locateFault } from "./section.js";
import { createSheet } from "./sheet.js";

/** @import { Entry, Draft, Row } from "./draft.js" */
/** @import { Editor, Section } from "./section.js" */
/** @import { Shape } from "./shape.js" */

/** The columns, by the table that each is of. */
const COLUMNS = ["rewards", "jumps", "lumpRewards"];
/** Where a state jumps, if not to one other state. The states' options follow that of `STAYS`. */
const STAYS = -1;
const MIXED = -2;

/** @type {(row: Row | undefined) => number} the one state that a row of jumps leads to */
function findLanding(row) {
  if (!row) return STAYS;
  const y = row.findIndex((entry) => !isNothing(entry));
  return (row[y] === 1 || row[y] === "rest") && Array.from(row.slice(y + 1)).every(isNothing) ? y : MIXED;
}

/** @type {(draft: Draft, action: number, from: number[], to: number) => Draft} */
function setJumps(draft, action, from, to) {
  const size = draft.states.length;
  const before = draft.jumps ?? draft.actions.map(() => diagonal(size));
  const matrix = before[action].map((row, x) => (from.includes(x) ? unitRow(size, to === STAYS ? x : to) : row));
  const jumps = replaceAt(before, action, matrix);
  return revise(draft, {
    jumps: jumps.every((rows) => rows.every((row, x) => findLanding(row) === x)) ? undefined : jumps,
  });
}

/** @type {(draft: Draft, action: number, first: number, count: number, price: string) => Draft} for a run of states */
export function setPrices(draft, action, first, count, price) {
  const before = draft.lumps ?? draft.states.map(() => new Float64Array(draft.actions.length));
  const lumps = overwrite(before, Array(count).fill([negate(parseCellKeepingFraction(price))]), first, action);
  return revise(draft, { lumps: lumps.every((row) => Array.from(row).every(isNothing)) ? undefined : lumps });
}

/** @type {(lump: Entry) => string} */
export const formatPrice = (lump) => (isNothing(lump) ? "" : String(negate(parseCellKeepingFraction(lump))));

/** @type {(draft: Draft) => string | undefined} A minus sign before a price is more often a slip than a sale. */
function warnOfIncome(draft) {
  const parameters = evaluateParameters(draft);
  const earning = draft.actions.filter((_, a) => draft.lumps?.some((row) => toNumber(row[a], parameters) > 0));
  if (!earning.length) return;
  return `A negative price is income, so “${earning[0]}” earns money each time that it is taken. If it is a cost, enter it without the minus sign.`;
}

/** @type {(items: ArrayLike<unknown>) => boolean} */
const areAlike = (items) => Array.from(items).every((item) => item === items[0]);

/** @type {(editor: Editor, shape: Shape) => Section} */
export function statesSection(editor, shape) {
  const tabs = actionTabs("The action whose effects are shown", render);
  /** Whether the user has asked for each action to have its own rewards, though they are still the same. */
  let apart = false;
  const shared = () => !apart && editor.draft().rewards.every(areAlike);

  /** @type {(x: number, column: number, text: string) => Draft} */
  function applyEdit(x, column, text) {
    const draft = editor.draft();
    const { action } = tabs;
    if (COLUMNS[column] === "jumps") return setJumps(draft, action, [x], Number(text) + STAYS);
    if (COLUMNS[column] === "lumpRewards") return setPrices(draft, action, x, 1, text);
    const entries = Array(shared() ? draft.actions.length : 1).fill(enterCell(text));
    return revise(draft, { rewards: overwrite(draft.rewards, [entries], x, shared() ? 0 : action) });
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
    edit: (x, column, text) => editor.change(applyEdit(x, column, text)),
  });

  const name = textBox((text) => shape.rename("actions", tabs.action, text));
  const allJumps = choiceBox((text) => {
    const draft = editor.draft();
    editor.change(setJumps(draft, tabs.action, [...draft.states.keys()], Number(text) + STAYS));
  });
  const allPrices = textBox((text) =>
    editor.change(setPrices(editor.draft(), tabs.action, 0, editor.draft().states.length, text)),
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
    const draft = editor.draft();
    apart = !same.checked;
    if (apart || shared()) return render();
    editor.change(revise(draft, { rewards: draft.rewards.map((row) => draft.actions.map(() => row[tabs.action])) }));
  });

  const income = h("p", { class: "warning", role: "status", hidden: true });

  function render() {
    const draft = editor.draft();
    say(income, warnOfIncome(draft));
    const action = tabs.show(draft.actions);
    const states = fillInNames(draft.states, "state");
    const title = fillInNames(draft.actions, "action")[action];
    const faultOf = createCellCheck(editor);
    const landings = states.map((_, x) => findLanding(draft.jumps?.[action][x]));
    const lumps = states.map((_, x) => draft.lumps?.[x][action] ?? 0);
    /** @type {(to: number, mixed: string) => { text: string, options: string[] }} */
    const choice = (to, mixed) => ({
      text: String(to === MIXED ? states.length + 1 : to - STAYS),
      options: ["no other state", ...states, ...(to === MIXED ? [mixed] : [])],
    });
    const stays = landings.map((to, x) => (to === x ? STAYS : to));

    name.show({ text: draft.actions[action], label: `Name of action ${action + 1}` });
    allJumps.show({
      ...choice(areAlike(stays) ? stays[0] : areAlike(landings) ? landings[0] : MIXED, "by state"),
      label: `In every state, ${title} goes at once to`,
    });
    allPrices.show({
      text: areAlike(lumps) ? formatPrice(lumps[0]) : "",
      hint: areAlike(lumps) ? "0" : "by state",
      label: `One-off price of ${title} in every state`,
    });
    removeAction.disabled = draft.actions.length === 1;
    same.checked = shared();
    const under = shared() ? "" : ` under ${title}`;
    sheet.show({
      caption: "",
      rows: draft.states,
      columns: [`reward per ${editor.settings().timeUnit || "unit of time"}`, "moves at once to", "one-off price"],
      cell(state, column) {
        const name = states[state];
        if (COLUMNS[column] === "jumps") {
          return { ...choice(stays[state], "by chance"), label: `In ${name}, ${title} goes at once to` };
        }
        if (COLUMNS[column] === "lumpRewards") {
          const fault = faultOf(lumps[state], { table: "lumpRewards", action, state });
          return { text: formatPrice(lumps[state]), hint: "0", label: `One-off price of ${title} in ${name}`, fault };
        }
        const reward = draft.rewards[state][action];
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
        h("label", {}, "Moves at once to", allJumps.node),
        h("label", {}, "One-off price", allPrices.node),
      ),
      income,
      note("An action such as a service can put the state somewhere at once. Its price is paid each time it is taken."),
      sheet.node,
      note(
        "A running cost is a negative reward. In this table you can also give one state a move or a price of its own.",
      ),
      buttonRow(addState, h("label", {}, same, "The same rewards under every action")),
    ],
    heading() {
      const draft = editor.draft();
      const gist = `${formatCount(draft.states.length, "state")}, ${formatCount(draft.actions.length, "action")}`;
      if (hasRates(draft)) return ["States and actions", gist];
    },
    render,
    find(fault) {
      const place = locateFault(fault);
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
