/** The state that a problem starts from. */

/** @type {(map: readonly string[]) => string} the mark of each of a grid's states, in their order */
export const listMarks = (map) => map.join("").replaceAll("#", "");

/**
 * @param {number | ""} start the setting, counted from 1. Left empty, it is a map's `S`, or else the first state.
 * @param {readonly string[]} [map] the rows of a grid
 * @returns {number} the state's index
 */
export const findStart = (start, map = []) => (start ? start - 1 : Math.max(0, listMarks(map).indexOf("S")));
