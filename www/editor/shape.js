/** Adds, renames and removes states and actions, and keeps track of which states show themselves as it does. */

import { checkShape } from "../../build/obscost.js";
import { formatNames, parseNames } from "../advice/names.js";
import { isNothing } from "./formulas.js";
import { freshName, hasRates, replaced, revised, withActions, withStates } from "./grid.js";

/** @import { Grid } from "./grid.js" */
/** @import { Editor } from "./section.js" */

/** @typedef {"states" | "actions"} Key */
/** @typedef {ReturnType<typeof createShape>} Shape */

/** @type {(grid: Grid, y: number) => Grid} with the diagonal left to be worked out wherever a rate leads to `y` */
const withoutRatesTo = (grid, y) => ({
  ...grid,
  matrices: grid.matrices.map((matrix) => matrix.map((row, x) => (isNothing(row[y]) ? row : replaced(row, x, "")))),
});

/** @param {Editor} editor */
export function createShape(editor) {
  /** While a name is being typed it may be empty or another's, and then only this knows which state is meant. */
  let known = { states: editor.grid()?.states, text: "", flags: [false] };

  /** Whether each state shows itself. */
  function visible() {
    const { states } = editor.grid();
    const text = String(editor.settings().visible ?? "");
    if (known.states === states && known.text === text) return known.flags;
    const names = new Set(parseNames(text));
    return states.map((state) => names.has(state));
  }

  /** @type {(grid: Grid, flags: boolean[], box?: string) => void} */
  function changeStates(grid, flags, box) {
    known = { states: grid.states, text: formatNames(grid.states.filter((state, x) => state && flags[x])), flags };
    editor.change(grid, box, { visible: known.text });
  }

  /** @type {(grid: Grid, key: Key, sources: number[]) => void} */
  function rearrange(grid, key, sources) {
    const names = sources.map(
      (from) => grid[key][from] ?? freshName(grid[key], key === "states" ? "state " : "action "),
    );
    const sizes = { ...grid, [key]: names };
    try {
      checkShape(sizes.states.length, sizes.actions.length);
    } catch (error) {
      return editor.fail(error);
    }
    if (key === "actions") return editor.change(withActions(grid, names, sources));
    const before = visible();
    const flags = sources.map((from) => before[from] ?? false);
    changeStates(withStates(grid, names, sources), flags);
  }

  return {
    visible,
    /** @type {(x: number, shows: boolean) => void} */
    reveal: (x, shows) => changeStates(editor.grid(), replaced(visible(), x, shows)),
    /** @param {Key} key */
    add: (key) => rearrange(editor.grid(), key, [...editor.grid()[key].keys(), -1]),
    /** @type {(key: Key, index: number) => void} */
    remove(key, index) {
      const grid = editor.grid();
      const kept = [...grid[key].keys()].filter((other) => other !== index);
      rearrange(key === "states" && hasRates(grid) ? withoutRatesTo(grid, index) : grid, key, kept);
    },
    /** @type {(key: Key, index: number, text: string) => void} */
    rename(key, index, text) {
      const grid = revised(editor.grid(), { [key]: replaced(editor.grid()[key], index, text) });
      if (key === "states") changeStates(grid, visible(), `state ${index}`);
      else editor.change(grid, `action ${index}`);
    },
  };
}
