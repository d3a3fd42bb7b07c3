/** The site around the elements: it shows the opening screen or one lesson, and keeps the address and the settings in step. */

import { assign, say } from "../dom.js";
import { fromFragment, isOn, listAttributes, readAttributes, toFragment } from "../element/link.js";
import { illustrate } from "./cards.js";
import { keepLastModel } from "./last-model.js";
import { prepareStory, prioritiseFirstFigure, turnPage } from "./story.js";

/** Browsers refuse to rewrite the address much more often than this. */
const ADDRESS_MS = 350;

/** The opening screen's name in the address. Any other link that names no lesson means the first. */
const HOME = "home";

/** A link with no more than these opens at the top of its story. */
const GENERAL = ["lesson", "theme", "projector", "embed"];

/** @type {(selector: string, within?: ParentNode) => HTMLElement[]} */
const all = (selector, within = document) =>
  [...within.querySelectorAll(selector)].filter((node) => node instanceof HTMLElement);

/** @param {import("../types.js").Lessons} lessons */
export function startPage(lessons) {
  const root = document.documentElement;
  const [notice] = all("#notice");
  const [opening] = all("#opening");
  const [homeLink] = all("h1 a");
  const [themeButton, projectorButton] = all("#theme, #projector");
  const elements = all("obscost-demo");
  const stories = new Map(
    all("section[data-lesson]").map((section) => [section.dataset.lesson ?? "", prepareStory(section)]),
  );
  /** @param {string} name */
  const sandboxOf = (name) => stories.get(name)?.sandbox ?? root;
  /** The fragment of the site's own link that was last clicked. */
  let followed = "";
  let current = "";
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let resting;
  let outdated = false;

  /** @param {string} name */
  const fragmentOf = (name) => {
    if (name === HOME) {
      const dressed = readAttributes(sandboxOf("toy"), lessons.toy).filter(
        ([key]) => key === "theme" || key === "projector",
      );
      return toFragment([[HOME, ""], ...dressed]);
    }
    const pairs = readAttributes(sandboxOf(name), lessons[name]);
    return toFragment(root.classList.contains("embed") ? [...pairs, ["embed", ""]] : pairs);
  };

  /** Each link to a lesson carries its settings, so that coming back finds them as they were left. */
  function writeLinks() {
    homeLink.setAttribute("href", fragmentOf(HOME));
    for (const link of all("a[data-lesson]")) link.setAttribute("href", fragmentOf(link.dataset.lesson ?? ""));
  }

  function writeAddress() {
    outdated = resting !== undefined;
    if (outdated) return;
    writeLinks();
    try {
      history.replaceState(null, "", fragmentOf(current));
    } catch {
      // A sandboxed frame has no address to rewrite.
    }
    resting = setTimeout(() => {
      resting = undefined;
      if (outdated) writeAddress();
    }, ADDRESS_MS);
  }

  /**
   * Only known names become attributes: a link must not be able to set `onclick`.
   * @type {(name: string, link: Map<string, string>) => void}
   */
  function setUp(name, link) {
    for (const attribute of listAttributes(lessons[name])) assign(sandboxOf(name), attribute, link.get(attribute));
  }

  /** @type {(theme: string | undefined, projector: boolean) => void} */
  function dress(theme, projector) {
    for (const element of elements) {
      assign(element, "theme", theme);
      assign(element, "projector", projector ? "" : undefined);
    }
    assign(root, "data-theme", theme);
    root.classList.toggle("projector", projector);
    projectorButton.setAttribute("aria-pressed", String(projector));
  }

  /**
   * The others leave the document, so that their elements cost nothing.
   * @param {string} name
   */
  function show(name) {
    all("main")[0].prepend(notice);
    for (const section of [opening, ...[...stories.values()].map((story) => story.section)]) {
      section.hidden = false;
      if ((section.dataset.lesson ?? HOME) !== name) section.remove();
      else if (!section.isConnected) notice.after(section);
    }
    for (const item of all("nav a")) assign(item, "aria-current", item.dataset.lesson === name ? "page" : undefined);
    // On a phone the navigation is one line, which scrolls.
    const [item] = all("nav [aria-current]");
    requestAnimationFrame(() =>
      item?.parentElement?.scrollTo(item.offsetLeft + (item.offsetWidth - innerWidth) / 2, 0),
    );
    if (current && current !== name) scrollTo(0, 0);
    document.title = `${lessons[name]?.title ?? opening.querySelector("h2")?.textContent} · obscost`;
    current = name;
  }

  /** @param {Map<string, string>} link */
  function openLesson(link) {
    const wanted = link.get("lesson") ?? "toy";
    const name = stories.has(wanted) ? wanted : "toy";
    const known = listAttributes(lessons[name]);
    const notes = [...link.keys()]
      .filter((key) => !GENERAL.includes(key) && !known.includes(key))
      .map((key) => `This lesson has no setting “${key.slice(0, 40)}”, so it is ignored.`);
    if (name !== wanted) notes.unshift(`There is no lesson “${wanted.slice(0, 40)}”, so the first is shown.`);
    say(notice, notes.slice(0, 5).join(" "));
    setUp(name, link);
    // After a reload the browser goes back to where the reader was.
    const isFirst =
      !current && performance.getEntriesByType("navigation").some((entry) => Object(entry).type === "navigate");
    show(name);
    const carries = [...link.keys()].some((key) => known.includes(key) && !GENERAL.includes(key));
    if (carries && location.hash !== followed && !link.has("embed")) {
      // A note on the link goes where the reader will be. The steps above have their heights once they are defined.
      if (notes.length) sandboxOf(name).before(notice);
      queueMicrotask(() => stories.get(name)?.showSandbox());
    } else if (isFirst && !link.has("embed")) prioritiseFirstFigure(all("section")[0], writeLinks);
  }

  function readAddress() {
    const link = fromFragment(location.hash);
    const home = !link.size || (link.has(HOME) && !link.has("lesson"));
    root.classList.toggle("embed", link.has("embed") && !home);
    dress(link.get("theme"), isOn(link.get("projector")));
    if (home) {
      say(notice, "");
      show(HOME);
      illustrate(all(".cards a:not(:has(svg))"));
    } else openLesson(link);
    followed = "";
    outdated = false;
    writeLinks();
  }

  // A link in the navigation may give its lesson's first settings.
  for (const item of all("nav a")) setUp(item.dataset.lesson ?? "", fromFragment(item.getAttribute("href") ?? ""));
  keepLastModel(sandboxOf("own"), lessons.own);
  readAddress();
  addEventListener("hashchange", readAddress);
  addEventListener("click", ({ target }) => {
    const link = target instanceof Element && target.closest("a[data-lesson]");
    if (link instanceof HTMLAnchorElement) followed = link.hash;
  });
  addEventListener("keydown", (event) => root.classList.contains("projector") && turnPage(event), { capture: true });
  for (const { sandbox } of stories.values()) sandbox.addEventListener("obscost-change", writeAddress);
  themeButton.addEventListener("click", () => {
    const dark = getComputedStyle(root).colorScheme === "dark";
    dress(dark ? "light" : "dark", root.classList.contains("projector"));
    writeAddress();
  });
  projectorButton.addEventListener("click", () => {
    dress(root.dataset.theme, !root.classList.contains("projector"));
    writeAddress();
  });

  if (parent === window) return;
  new ResizeObserver(() => {
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    parent.postMessage({ type: "obscost:height", height }, "*");
  }).observe(document.body);
}
