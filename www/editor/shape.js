/** Adds, renames and removes states and actions, and has the settings that name them follow. */

import { checkShape } from "../../build/obscost.js";
import { followNames } from "../problem/document.js";
import { isNothing } from "../problem/formulas.js";
import { formatNames, parseNames } from "../problem/names.js";
import { SETTINGS } from "../problem/settings.js";
import { arrangeActions, arrangeStates, hasRates, inventName, listNames, replaceAt, revise } from "./draft.js";

/** @import { Document, Draft } from "./draft.js" */
/** @import { Editor } from "./section.js" */

/** @typedef {"states" | "actions"} Key */
/** @typedef {ReturnType<typeof createShape>} Shape */

/** @type {(draft: Draft, y: number) => Draft} with the diagonal left to be worked out wherever a rate leads to `y` */
const dropRatesTo = (draft, y) => ({
  ...draft,
  matrices: draft.matrices.map((matrix) => matrix.map((row, x) => (isNothing(row[y]) ? row : replaceAt(row, x, "")))),
});

/** @type {(names: readonly string[]) => boolean} */
const areDistinct = (names) => names.every((name) => name.trim()) && new Set(names).size === names.length;

/** @param {Editor} editor */
export function createShape(editor) {
  /**
   * While a name is being typed it may be empty, or another's, or a word that a rule has anyway. So the settings follow
   * from `base`, the document as it was before the typing began, and wait while the names are not distinct.
   * @type {{ base: Document, latest: Document, box: string } | undefined}
   */
  let typing;
  const findTyping = () => (typing?.latest === editor.settings() ? typing : undefined);

  /** Whether each state shows itself. */
  function listVisible() {
    const { model, visible } = findTyping()?.base ?? editor.settings();
    const names = new Set(parseNames(visible));
    return model.states.map((state) => names.has(state));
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
    const next = (key === "states" ? arrangeStates : arrangeActions)(draft, names, sources);
    const followed = followNames(SETTINGS, editor.settings(), { before: listNames(draft), after: listNames(next) });
    // A game's moves count the actions by position, and so mean something else now.
    editor.change(next, followed, { afresh: true });
  }

  /** @type {(key: Key, index: number, text: string) => void} */
  function rename(key, index, text) {
    const now = editor.settings();
    const box = `${key} ${index}`;
    const last = findTyping();
    const isUnsettled = !areDistinct(now.model.states) || !areDistinct(now.model.actions);
    const base = last && (last.box === box || isUnsettled) ? last.base : now;
    const draft = revise(now.model, { [key]: replaceAt(now.model[key], index, text) });
    /** @param {Key} key */
    const pair = (key) => new Map(base.model[key].map((name, index) => [name, draft[key][index]]));
    const renamed = { states: pair("states"), actions: pair("actions") };
    const renaming = { before: listNames(base.model), after: listNames(draft), renamed };
    const isSettled = areDistinct(draft.states) && areDistinct(draft.actions);
    editor.change(draft, isSettled ? followNames(SETTINGS, base, renaming) : {});
    typing = { base, latest: editor.settings(), box };
  }

  return {
    listVisible,
    rename,
    /** @type {(x: number, shows: boolean) => void} */
    setVisible(x, shows) {
      const flags = replaceAt(listVisible(), x, shows);
      editor.change(editor.draft(), {
        visible: formatNames(editor.draft().states.filter((name, y) => name && flags[y])),
      });
    },
    /** @param {Key} key */
    add: (key) => rearrange(editor.draft(), key, [...editor.draft()[key].keys(), -1]),
    /** @type {(key: Key, index: number) => void} */
    remove(key, index) {
      const draft = editor.draft();
      const kept = [...draft[key].keys()].filter((other) => other !== index);
      rearrange(key === "states" && hasRates(draft) ? dropRatesTo(draft, index) : draft, key, kept);
    },
  };
}
