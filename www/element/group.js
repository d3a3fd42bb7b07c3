/** Elements with the same `group` and lesson share their problem. Each keeps its own view and progress. */

import { toKebabCase } from "../format.js";
import { isOfProblem } from "../problem/document.js";

/** @import { Lesson } from "../types.js" */
/** @import { AttributeSettings } from "./settings.js" */

/**
 * @typedef {object} Member
 * @property {Element} element
 * @property {Lesson} lesson
 * @property {AttributeSettings} settings
 * @property {(byReader: boolean) => void} show shows a change that came from another member
 */

/** @type {Map<string, Set<Member>>} each group's members, in the order in which they joined */
const groups = new Map();

/**
 * The group takes from a newcomer the settings that no member has as an attribute yet. So each setting need
 * be written only once, on any member, and where two disagree the first wins.
 * @param {string} key
 * @param {Member} member
 * @returns {() => void} leaves the group
 */
export function joinGroup(key, member) {
  const members = groups.get(key) ?? new Set();
  const [first] = members;
  groups.set(key, members);
  if (first) {
    for (const [name, row] of Object.entries(member.lesson.parameters)) {
      const attribute = toKebabCase(name);
      const text = member.element.getAttribute(attribute);
      const isNew = text !== null && ![...members].some(({ element }) => element.hasAttribute(attribute));
      if (isNew && isOfProblem(row)) first.element.setAttribute(attribute, text);
    }
    first.settings.read({ amend: true });
    member.settings.follow(first.settings, { amend: true });
  }
  members.add(member);
  member.settings.onChange = (how) => {
    for (const other of members) {
      if (other !== member && other.settings.follow(member.settings, how)) other.show(Boolean(how.byReader));
    }
  };
  return () => {
    member.settings.onChange = undefined;
    members.delete(member);
    if (!members.size) groups.delete(key);
  };
}
