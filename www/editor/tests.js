/** The section for tests that can miss: which actions are tests, what they cost, and what they find. */

import { button, h, say } from "../dom.js";
import { enclose, isBlank, toEntry } from "../problem/formulas.js";
import { listFirstNames, parseNames } from "../problem/names.js";
import { DEFAULTS } from "../problem/settings.js";
import { formatTests, parseTests } from "../problem/tests.js";
import { createTask } from "../work/task.js";
import { actionTabs, buttonRow, note, textBox } from "./boxes.js";
import { arrangeActions, hasRates, inventName, overwrite, revise } from "./draft.js";
import { enterCell, evaluateEntry, evaluateParameters, parseCell } from "./numbers.js";
import { createSection } from "./section.js";
import { createSheet } from "./sheet.js";
import { formatPrice, setPrices } from "./states.js";

/** @import { Test } from "../problem/tests.js" */
/** @import { Document, Draft, Entry } from "./draft.js" */
/** @import { Editor, Section } from "./section.js" */

/** @type {(reward: Entry, price: Entry) => Entry} */
function subtractPrice(reward, price) {
  const [from, cost] = [reward, price].map(parseCell);
  if (typeof from === "number" && typeof cost === "number") return Number((from - cost).toPrecision(15));
  return cost === 0 ? from : `${from} - ${enclose(String(cost))}`;
}

/**
 * With chances per step, a test's price is what it earns less than the first action does.
 * @type {(draft: Draft, action: number) => string | undefined} nothing, unless it is the same in every state
 */
function findPrice({ rewards, lumps, step }, action) {
  const prices = rewards.map((row, x) => {
    if (step !== undefined) return formatPrice(lumps?.[x][action] ?? 0);
    const [usual, own] = [row[0], row[action]].map(parseCell);
    if (typeof usual === "number" && typeof own === "number")
      return String(Number((usual - own).toPrecision(12)) || "");
    if (own === usual) return "";
    return String(own).startsWith(`${usual} - `)
      ? formatPrice(`-${String(own).slice(`${usual} - `.length)}`)
      : undefined;
  });
  return new Set(prices).size === 1 ? prices[0] : undefined;
}

/** @type {(draft: Draft, action: number, price: string) => Draft} */
function setPrice(draft, action, price) {
  if (hasRates(draft)) return setPrices(draft, action, 0, draft.states.length, price);
  const column = draft.rewards.map((row) => [subtractPrice(row[0], toEntry(price))]);
  return revise(draft, { rewards: overwrite(draft.rewards, column, 0, action) });
}

/** @type {(step: number) => Entry} as a fraction, if it is one over a whole number */
const formatStep = (step) =>
  step < 1 && Number.isInteger(Number((1 / step).toPrecision(12))) ? `1/${Math.round(1 / step)}` : step;

/** @type {(editor: Editor) => Section} */
export function testsSection(editor) {
  const tabs = actionTabs("The action whose test is shown", render);
  /** @type {(settings: Document) => Promise<number | undefined>} the one that the page has picked */
  const findStep = createTask("own", "step");
  const listTests = () => Object.entries(parseTests(editor.settings().reveals) ?? {});
  const findTest = () => listTests().find(([action]) => action === editor.draft().actions[tabs.action])?.[1];
  /** @type {{ step: Entry, message: string } | undefined} */
  let fixed;

  /** @type {(draft: Draft, test?: Test) => void} for the action on show */
  function write(draft, test) {
    const tests = new Map(listTests());
    if (test) tests.set(draft.actions[tabs.action], test);
    else tests.delete(draft.actions[tabs.action]);
    editor.change(draft, { reveals: formatTests(Object.fromEntries(tests)) });
  }

  /** @param {boolean} isNew whether the test is a new action, which otherwise does what the first one does */
  async function addTest(isNew) {
    // A test's chances are for one step, so the step can no longer be left to the page.
    const picked = editor.draft().step === "auto" && ((await findStep(editor.settings()).catch(() => 1)) ?? 1);
    let draft = editor.draft();
    if (picked) {
      const step = formatStep(picked);
      fixed = {
        step,
        message: `A test's chances are for one step, so the time between decisions is now fixed at ${step}.`,
      };
      draft = revise(draft, { step });
    }
    if (isNew) {
      const { actions } = draft;
      const name = actions.includes("test")
        ? inventName(
            actions.filter((name) => name.startsWith("test")),
            "test ",
          )
        : "test";
      draft = arrangeActions(draft, [...actions, name], [...actions.keys(), 0]);
      tabs.action = actions.length;
    }
    write(draft, { detects: {} });
    if (isNew) price.focus();
  }

  const isTest = h("input", { type: "checkbox" });
  isTest.addEventListener("change", () => (isTest.checked ? addTest(false) : write(editor.draft())));
  const price = textBox((text) => editor.change(setPrice(editor.draft(), tabs.action, text)));
  const priceWords = h("span");
  const priceLabel = h("label", {}, priceWords, price.node);
  const confirming = textBox((text) => {
    const confirmingCost = isBlank(text) ? undefined : enterCell(text);
    write(editor.draft(), { detects: {}, ...findTest(), confirmingCost });
  });
  const sheet = createSheet({
    name: "findings",
    corner: "state",
    nouns: ["state", "column"],
    edit(x, _, text) {
      const chances = Object.entries({ ...findTest()?.detects, [editor.draft().states[x]]: enterCell(text) });
      const detects = Object.fromEntries(chances.filter(([, chance]) => !isBlank(chance)));
      write(editor.draft(), { ...findTest(), detects });
    },
  });
  const canLook = h("input", { type: "checkbox" });
  /** What a look cost until it was taken off offer. */
  let lastCost = DEFAULTS.observationCost;
  canLook.addEventListener("change", () => {
    if (!canLook.checked) lastCost = editor.settings().observationCost;
    editor.change(editor.draft(), { observationCost: canLook.checked ? lastCost : Infinity });
  });
  const adder = button("Add a test", (event) => Object(event).detail > 1 || addTest(true));
  const remark = h("p", { class: "warning", role: "status", hidden: true });
  const details = h(
    "div",
    { class: "inside" },
    h("div", { class: "instant" }, priceLabel, h("label", {}, "Confirming a find costs", confirming.node)),
    sheet.node,
    note(
      "What a test finds is confirmed, and then known for sure. For false alarms, give a good state a small chance.",
    ),
  );

  function render() {
    const draft = editor.draft();
    const action = tabs.show(draft.actions);
    const [first, name] = [draft.actions[0], draft.actions[action]];
    const test = findTest();
    const parameters = evaluateParameters(draft);
    /** @type {(entry: Entry, most: number) => string | undefined} */
    function findFault(entry, most) {
      const { value, fault } = evaluateEntry(entry, parameters);
      return (
        fault ?? (value >= 0 && value <= most ? undefined : `It must be ${most === 1 ? "from 0 to 1" : "0 or more"}.`)
      );
    }
    isTest.checked = Boolean(test);
    canLook.checked = editor.settings().observationCost < Infinity;
    adder.hidden = Boolean(draft.grid);
    details.hidden = !test;
    say(remark, fixed?.step === draft.step ? fixed?.message : "");
    if (!test) return;

    priceLabel.hidden = Boolean(draft.grid) || !(hasRates(draft) || action);
    priceWords.textContent = hasRates(draft) ? "It costs" : `It costs, on top of “${first}”`;
    const cost = findPrice(draft, action);
    price.show({ text: cost ?? "", hint: cost === undefined ? "by state" : "0", label: `Price of ${name}` });
    const { confirmingCost = "" } = test;
    const label = `Confirming a find of ${name} costs`;
    confirming.show({ text: String(confirmingCost), hint: "0", label, fault: findFault(confirmingCost, Infinity) });
    const visible = parseNames(editor.settings().visible);
    const chances = new Map(Object.entries(test.detects));
    sheet.show({
      caption: "",
      rows: draft.states,
      columns: ["chance that it is found"],
      cell(x) {
        const chance = chances.get(draft.states[x]) ?? "";
        const label = `Chance that ${name} finds ${draft.states[x]}`;
        return {
          text: String(chance),
          hint: visible.includes(draft.states[x]) ? "always" : "0",
          label,
          fault: findFault(chance, 1),
        };
      },
    });
  }

  const section = createSection({
    name: "tests",
    nodes: [
      buttonRow(tabs.node, adder),
      h("label", {}, isTest, "This action is a test, which may find the state or may find nothing"),
      remark,
      details,
      h("label", {}, canLook, "A perfect look is on offer too"),
    ],
    heading: () => ["Tests that can miss", listFirstNames(listTests().map(([action]) => action)) || "none"],
    render,
  });
  // It opens on an action that is a test, if there is one.
  section.node.addEventListener("toggle", () => {
    if (!findTest() && section.node.open) tabs.select(Math.max(0, editor.draft().actions.indexOf(listTests()[0]?.[0])));
  });
  return section;
}
