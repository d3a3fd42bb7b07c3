/** What an element learns from the page around it: whether it is dark, and how much room a slide leaves. */

import { h } from "../dom.js";

/** Text that is brighter than this, from 0 to 1, is taken to lie on a dark page. */
const BRIGHT = 0.55;

/**
 * Every site has its own way to switch themes, but all end in the colour of the text. A probe inherits that colour, and
 * its transition tells of each change, whatever the cause. A hidden probe has none, so it also reports being shown.
 * @param {() => void} changed
 */
export function createProbe(changed) {
  const node = h("span", { class: "probe", transitionend: changed });
  new ResizeObserver(changed).observe(node);
  return {
    node,
    isDark() {
      const [red, green, blue] = (getComputedStyle(node).color.match(/[\d.]+(e-\d+)?/g) ?? []).map(Number);
      return 0.3 * red + 0.59 * green + 0.11 * blue > BRIGHT;
    },
  };
}

/**
 * The height that is left for an element on a slide of reveal.js, which lets its contents run off the screen.
 * @param {HTMLElement} element
 * @returns {number | undefined} in pixels, unless it is on no slide that is laid out
 */
export function roomOnSlide(element) {
  const slide = element.closest(".reveal .slides section");
  const deck = slide?.closest(".slides");
  if (!slide || !deck || !element.offsetWidth) return;
  const { top, width } = element.getBoundingClientRect();
  const scale = width / element.offsetWidth;
  const above = (top - slide.getBoundingClientRect().top) / scale;
  return Math.max(deck.clientHeight - above, deck.clientHeight / 2);
}
