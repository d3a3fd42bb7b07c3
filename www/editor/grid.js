/** The section for a grid: its map to paint, resize or type, and its four numbers. */

import { evaluateModel } from "../../build/obscost.js";
import { button, h, say } from "../dom.js";
import { parseValues } from "../problem/names.js";
import { findStart } from "../problem/start.js";
import { parseMap } from "../scene/floor.js";
import { buttonRow, note, textBox } from "./boxes.js";
import { GRID_NUMBERS, revise, toDraft } from "./draft.js";
import { replaceMap, resizeMap, warnOfMap } from "./map.js";
import { checkDraft, enterCell, evaluateEntry, evaluateParameters } from "./numbers.js";
import { createPainter, KEYS } from "./painter.js";
import { createSection } from "./section.js";
import { createDisclosure } from "./sources.js";

/** @import { Editor, Section } from "./section.js" */

/** The buttons make a map no larger than this, as its cells would be too small to paint. Text can. */
const LONGEST_SIDE = 24;

/** @param {Editor} editor Its numbers are those of the sliders as they stand, as the tables have no formulas. */
function turnIntoTables(editor) {
  const { model: draft, set, start } = editor.settings();
  const { model, fault } = checkDraft(draft);
  if (!model || fault) return editor.fail(fault?.message);
  const parameters = { ...evaluateParameters(draft), ...Object.fromEntries(parseValues(set) ?? []) };
  const tables = { ...toDraft(evaluateModel({ ...model, parameters })), slot: draft.slot };
  editor.change(tables, { set: "", vary: "", start: findStart(start, draft.grid?.map) + 1 }, { afresh: true });
}

/** @type {(editor: Editor) => Section} */
export function gridSection(editor) {
  const findMap = () => editor.draft().grid?.map ?? [];
  /** @type {Parameters<typeof createPainter>[1]} */
  function change(map, gesture) {
    const { draft, settings } = replaceMap(editor.settings(), map);
    editor.change(draft, settings, { afresh: true, gesture });
  }
  const painter = createPainter(findMap, change);

  const sizes = /** @type {const} */ (["columns", "rows"]).map((side) => {
    const [fewer, more] = [-1, 1].map((step) => {
      function resize() {
        const size = parseMap(findMap());
        size[side] += step;
        if (step < 0 ? size[side] > 0 : size[side] <= LONGEST_SIDE)
          change(resizeMap(findMap(), size.columns, size.rows));
      }
      return button(step < 0 ? "−" : "+", resize, { "aria-label": `${step < 0 ? "Fewer" : "More"} ${side}` });
    });
    const count = h("span", { role: "status" });
    return { side, count, node: h("span", {}, fewer, count, more) };
  });

  const text = h("textarea", { rows: 6, spellcheck: "false", "aria-label": "The map as text" });
  const readText = () => text.value.trim().split(/\s*\n\s*/);
  text.addEventListener("input", () => change(readText()));
  const marks = note("Each line is a row: . or F is floor, # a wall, S the start, G a goal and H a hole.");
  const typing = h("div", { class: "pasting" }, text, marks);

  const numbers = GRID_NUMBERS.map(([name, label, usual]) => {
    const box = textBox((typed) => {
      const draft = editor.draft();
      editor.change(revise(draft, { grid: { ...draft.grid, map: findMap(), [name]: enterCell(typed) } }));
    });
    return { name, label, usual, box, node: h("label", {}, label, box.node) };
  });

  const warning = h("p", { class: "warning", role: "status", hidden: true });

  function render() {
    const draft = editor.draft();
    const floor = parseMap(findMap());
    painter.show();
    say(warning, warnOfMap(findMap(), editor.settings().start));
    for (const { side, count } of sizes)
      count.textContent = `${floor[side]} ${floor[side] > 1 ? side : side.slice(0, -1)}`;
    if (String(readText()) !== String(findMap())) text.value = findMap().join("\n");
    for (const { name, label, usual, box } of numbers) {
      const entry = draft.grid?.[name] ?? "";
      box.show({
        text: String(entry),
        hint: usual,
        label,
        fault: evaluateEntry(entry, evaluateParameters(draft)).fault,
      });
    }
  }

  return createSection({
    name: "floor",
    nodes: [
      ...painter.nodes,
      buttonRow(
        ...sizes.map(({ node }) => node),
        createDisclosure("As text", typing),
        button("Turn into tables", () => turnIntoTables(editor), { title: "To give each move its own chances" }),
      ),
      typing,
      warning,
      h("div", { class: "instant" }, ...numbers.map(({ node }) => node)),
      note(`A move that slips goes to one side instead. Goals and holes end the walk. ${KEYS}`),
    ],
    heading: () => editor.draft().grid && ["Map", "paint walls, holes, goals and the start"],
    render,
  });
}
