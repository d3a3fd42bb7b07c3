/** Writes the address, and remembers with each entry of the browser's history how far down the page the reader was. */

import { readArrival, tabText } from "../tab.js";

/** Browsers refuse to rewrite the address much more often than this. */
const REST_MS = 350;

/** @typedef {{ child: number, offset: number }} Place a child of the section on show, and its top in the window */

/** The figures' heights change as they are drawn, so a place is counted from the nearest part of the story. */
const listParts = () => [...document.querySelectorAll("main > section > *")];

/** @returns {Place | undefined} nothing at the top of the page */
function findPlace() {
  if (!scrollY) return;
  const parts = listParts();
  const child = parts.findIndex((part) => part.getBoundingClientRect().bottom > 0);
  return { child, offset: parts[child]?.getBoundingClientRect().top ?? 0 };
}

/** @param {Place} [place] */
export function returnTo(place) {
  const part = place && listParts()[place.child];
  scrollTo(0, part ? scrollY + part.getBoundingClientRect().top - place.offset : 0);
}

/**
 * The fragment that the page opens with. A change in the moment before a reload may not have reached the address, and
 * is then taken from the tab's storage.
 */
export function readFirstFragment() {
  const [latest, ...written] = tabText("address").split(" ");
  tabText("address", "");
  return readArrival() === "reload" && latest && written.includes(location.hash) ? latest : location.hash;
}

/**
 * @param {() => string} describe the fragment for what is on the screen
 * @param {() => void} written called after each write
 */
export function createAddress(describe, written) {
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let resting;
  let outdated = false;
  /** The fragment that the page last read or wrote. */
  let known = location.hash;
  /** The one before that. A reload that began just before the last write comes back with it. */
  let earlier = known;

  function writeNow() {
    outdated = false;
    // The browser may have moved to another entry, of which the page has not yet heard.
    if (location.hash !== known) return;
    try {
      history.replaceState({ place: findPlace() }, "", describe());
    } catch {
      // A sandboxed frame has no address to rewrite.
    }
    if (location.hash !== known) earlier = known;
    known = location.hash;
    written();
  }

  function write() {
    outdated = resting !== undefined;
    if (outdated) return;
    writeNow();
    resting = setTimeout(() => {
      resting = undefined;
      if (outdated) write();
    }, REST_MS);
  }

  history.scrollRestoration = "manual";
  addEventListener("scroll", write, { passive: true });
  addEventListener("pagehide", () => tabText("address", `${describe()} ${location.hash} ${earlier}`));
  return {
    write,
    writeNow,
    /** Says that the page now shows what the address asks for. */
    accept() {
      known = location.hash;
    },
  };
}
