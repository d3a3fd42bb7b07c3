/** The draft as the user sees it: its sections, its kind and its step, and its fault beside the box that has it. */

import { button, h, say } from "../dom.js";
import { toEntry } from "../problem/formulas.js";
import { note, textBox, update } from "./boxes.js";
import { hasRates, revise } from "./draft.js";
import { gridSection } from "./grid.js";
import { movesSection } from "./moves.js";
import { switchKind } from "./numbers.js";
import { parametersSection } from "./parameters.js";
import { createQuestion, locateFault } from "./section.js";
import { createShape } from "./shape.js";
import { statesSection } from "./states.js";
import { tablesSection } from "./tables.js";
import { testsSection } from "./tests.js";
import { visibleSection } from "./visible.js";

/** @import { Fix } from "../api-types.js" */
/** @import { LocatedFault } from "./numbers.js" */
/** @import { Editor } from "./section.js" */

/** @param {Omit<Editor, "fault"> & { mend: (fix: Fix) => void }} given */
export function createSections(given) {
  /** @type {LocatedFault | undefined} */
  let fault;
  const editor = { ...given, fault: () => fault };
  const shape = createShape(editor);
  const parameters = parametersSection(editor);
  const states = statesSection(editor, shape);
  const moves = movesSection(editor);
  const tables = tablesSection(editor, shape);
  const grid = gridSection(editor);
  const sections = [grid, parameters, states, moves, visibleSection(editor, shape), testsSection(editor), tables];

  const kind = h(
    "select",
    { name: "entries" },
    h("option", { value: "Probabilities" }, "Chances per step"),
    h("option", { value: "Rates" }, "Mean times or rates"),
  );
  kind.addEventListener("change", () => {
    editor.change(switchKind(editor.draft()));
    if (states.node.open || !hasRates(editor.draft())) tables.node.open = true;
  });
  const step = textBox((text) => editor.change(revise(editor.draft(), { step: toEntry(text.trim() || "auto") })));
  step.node.name = "step";
  const stepLabel = h("label", {}, "Time between decisions", step.node);
  const stepHelp = note("Left empty, the time between decisions is chosen for you, short enough not to matter.");

  /** The section with the box at fault. One that is open comes first. */
  function holder() {
    const found = sections.filter(({ node, find }) => !node.hidden && fault && find?.(fault));
    return found.find(({ node }) => node.open) ?? found[0];
  }
  const goToFault = button("Go to the fault", () => {
    const section = holder();
    section.node.open = true;
    show();
    if (fault) section.find?.(fault)?.();
  });
  const unknownName = () => fault?.unknownParameter;
  const define = button("", () => parameters.add(unknownName()));
  const question = createQuestion(given.mend, define, goToFault);

  const timing = h("div", { class: "buttons timing" }, h("label", {}, "Entries", kind), stepLabel, stepHelp);
  const node = h(
    "div",
    { class: "sections", hidden: true },
    timing,
    ...sections.map((section) => section.node),
    question.node,
  );
  for (const section of sections) section.node.addEventListener("toggle", show);

  /** Whether the lesson's sliders stand beside the editor, where they are already the short form of its parameters. */
  function slidersBeside() {
    const sliders = node.closest(".lesson")?.querySelector(".sliders")?.parentElement?.getBoundingClientRect();
    return Boolean(sliders?.width && sliders.right <= Number(node.parentElement?.getBoundingClientRect().left));
  }

  function show() {
    const draft = editor.draft();
    node.hidden = !draft.states.length;
    if (node.hidden) return;
    for (const section of sections) section.show();
    update(kind, { selectedIndex: Number(hasRates(draft)) });
    timing.hidden = Boolean(draft.grid);
    stepLabel.hidden = !hasRates(draft);
    stepHelp.hidden = draft.step !== "auto";
    const text = draft.step === "auto" ? "" : String(draft.step ?? "");
    step.show({ text, hint: "auto", label: "Time between decisions" });

    const section = holder() ?? (draft.grid && grid);
    const home = section?.node.open ? section.body : node;
    if (question.node.parentNode !== home) home.append(question.node);
    goToFault.hidden = !holder();
    say(define, unknownName() && `Add the parameter “${unknownName()}”`);
  }

  return {
    node,
    show,
    /** The action whose matrix is shown. */
    action: () => tables.tabs.action,
    /** Opens the sections that suit a new model, and no others. */
    arrange() {
      const draft = editor.draft();
      moves.show();
      const listed = moves.node.hidden ? [tables] : [states, moves];
      /** @type {typeof sections} */
      const wanted = !draft.parameters?.length ? listed : slidersBeside() ? [] : [parameters];
      for (const section of sections) section.node.open = section === grid || wanted.includes(section);
    },
    /** @type {(found: LocatedFault | undefined, reveal: boolean, quiet: boolean) => void} `reveal` opens what is at fault */
    mark(found, reveal, quiet) {
      fault = found;
      question.show(quiet ? undefined : fault);
      const section = reveal && holder();
      if (section && fault) {
        section.node.open = true;
        tables.tabs.action = locateFault(fault)?.action ?? tables.tabs.action;
      }
      show();
    },
  };
}
