/** The colours of scenes. Each is a variable of `styles/theme.css`. */

export const INK = "var(--ink)";
export const SOFT = "var(--soft)";
export const EDGE = "var(--edge)";
export const LINE = "var(--line)";
export const PAPER = "var(--paper)";
export const TINT = "var(--tint)";
export const FOG = "var(--fog)";
export const VALUE = "var(--value)";
export const LOOK = "var(--look)";
export const COIN = "var(--coin)";

/** @type {(action: number) => string} */
export const actionColour = (action) => `var(--action-${action % 8})`;
