/** Adds, renames and removes states and actions, and keeps track of which states show themselves as it does. */

import { checkShape } from "../../build/obscost.js";
import { formatNames, parseNames } from "../problem/names.js";
import { arrangeActions, arrangeStates, hasRates, inventName, replaceAt, revise } from "./draft.js";
import { isNothing } from "./formulas.js";

/** @import { Draft } from "./draft.js" */
/** @import { Editor } from "./section.js" */

/** @typedef {"states" | "actions"} Key */
/** @typedef {ReturnType<typeof createShape>} Shape */

/** @type {(draft: Draft, y: number) => Draft} with the diagonal left to be worked out wherever a rate leads to `y` */
const withoutRatesTo = (draft, y) => ({
  ...draft,
  matrices: draft.matrices.map((matrix) => matrix.map((row, x) => (isNothing(row[y]) ? row : replaceAt(row, x, "")))),
});

/** @param {Editor} editor */
export function createShape(editor) {
  /** While a name is being typed it may be empty or another's, and then only this knows which state is meant. */
  let known = { states: editor.draft()?.states, text: "", flags: [false] };

  /** Whether each state shows itself. */
  function visible() {
    const { states } = editor.draft();
    const text = String(editor.settings().visible ?? "");
    if (known.states === states && known.text === text) return known.flags;
    const names = new Set(parseNames(text));
    return states.map((state) => names.has(state));
  }

  /** @type {(draft: Draft, flags: boolean[], box?: string) => void} */
  function changeStates(draft, flags, box) {
    known = { states: draft.states, text: formatNames(draft.states.filter((state, x) => state && flags[x])), flags };
    editor.change(draft, box, { visible: known.text });
  }

  /** @type {(draft: Draft, key: Key, sources: number[]) => void} */
  function rearrange(draft, key, sources) {
    const names = sources.map(
      (from) => draft[key][from] ?? inventName(draft[key], key === "states" ? "state " : "action "),
    );
    const sizes = { ...draft, [key]: names };
    try {
      checkShape(sizes.states.length, sizes.actions.length);
    } catch (error) {
      return editor.fail(error);
    }
    if (key === "actions") return editor.change(arrangeActions(draft, names, sources));
    const before = visible();
    const flags = sources.map((from) => before[from] ?? false);
    changeStates(arrangeStates(draft, names, sources), flags);
  }

  return {
    visible,
    /** @type {(x: number, shows: boolean) => void} */
    reveal: (x, shows) => changeStates(editor.draft(), replaceAt(visible(), x, shows)),
    /** @param {Key} key */
    add: (key) => rearrange(editor.draft(), key, [...editor.draft()[key].keys(), -1]),
    /** @type {(key: Key, index: number) => void} */
    remove(key, index) {
      const draft = editor.draft();
      const kept = [...draft[key].keys()].filter((other) => other !== index);
      rearrange(key === "states" && hasRates(draft) ? withoutRatesTo(draft, index) : draft, key, kept);
    },
    /** @type {(key: Key, index: number, text: string) => void} */
    rename(key, index, text) {
      const draft = revise(editor.draft(), { [key]: replaceAt(editor.draft()[key], index, text) });
      if (key === "states") changeStates(draft, visible(), `state ${index}`);
      else editor.change(draft, `action ${index}`);
    },
  };
}
