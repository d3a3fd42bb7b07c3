/** The site around the elements: it shows the opening screen or one lesson, and keeps the address and the settings in step. */

import { assign, say } from "../dom.js";
import { fromFragment, isOn, listAttributes, readAttributes, toFragment } from "../element/link.js";
import { storyAttributes } from "../element/settings.js";
import { createAddress, readFirstFragment, returnTo } from "./address.js";
import { illustrate } from "./cards.js";
import { keepLastModel } from "./last-model.js";
import { watchSteps } from "./steps.js";
import { focusOn, prepareStory, prioritiseFirstFigure, turnPage } from "./story.js";

/** The opening screen's name in the address. Any other link that names no lesson means the first. */
const HOME = "home";

/** A link with no more than these opens at the top of its story. */
const GENERAL = ["lesson", "theme", "projector", "embed"];
/** A link may show part of a sandbox. The site's own links leave these out, and so lead to the whole of it. */
const PARTIAL = ["figures", "controls", "prompts", "heading", "caption"];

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
  const sections = new Map(all("main > section").map((section) => [section.dataset.lesson ?? HOME, section]));
  const steps = new Map([...sections].map(([name, section]) => [name, watchSteps(section, lessons)]));
  const stories = new Map(
    [...sections].flatMap(([name, section]) => (name === HOME ? [] : [[name, prepareStory(section, lessons[name])]])),
  );
  /** @param {string} name */
  const findSandbox = (name) => stories.get(name)?.sandbox ?? root;
  const isEmbed = () => root.classList.contains("embed");
  /** The fragment of the site's own link that was last clicked. */
  let followed = "";
  let current = "";

  /** @type {(name: string, without?: string[]) => string} */
  function describe(name, without = []) {
    const pairs = readAttributes(findSandbox(name === HOME ? "toy" : name), lessons[name] ?? lessons.toy);
    /** @type {[string, string][]} */
    const own =
      name === HOME ? [[HOME, ""], ...pairs.filter(([key]) => key === "theme" || key === "projector")] : pairs;
    own.push(...(steps.get(name)?.describe() ?? []));
    if (isEmbed() && name !== HOME) own.push(["embed", ""]);
    return toFragment(own.filter(([key]) => !without.includes(key)));
  }

  /** Each link to a lesson carries its settings, so that coming back finds them as they were left. */
  function writeLinks() {
    assign(homeLink, "href", describe(HOME));
    for (const link of all("a[data-lesson]")) assign(link, "href", describe(link.dataset.lesson ?? "", PARTIAL));
  }
  const address = createAddress(() => describe(current), writeLinks);

  /**
   * Only known names become attributes: a link must not be able to set `onclick`.
   * @type {(name: string, link: Map<string, string>) => void}
   */
  function setUp(name, link) {
    for (const attribute of listAttributes(lessons[name])) assign(findSandbox(name), attribute, link.get(attribute));
  }

  /** @type {(theme: string | undefined, projector: boolean) => void} */
  function setAppearance(theme, projector) {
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
    for (const [other, section] of sections) {
      section.hidden = false;
      if (other !== name) section.remove();
      else if (!section.isConnected) notice.after(section);
    }
    for (const item of all("nav a")) assign(item, "aria-current", item.dataset.lesson === name ? "page" : undefined);
    // On a phone the navigation is one line, which scrolls.
    const [item] = all("nav [aria-current]");
    requestAnimationFrame(() =>
      item?.parentElement?.scrollTo(item.offsetLeft + (item.offsetWidth - innerWidth) / 2, 0),
    );
    if (current && current !== name) {
      scrollTo(0, 0);
      focusOn(all("section h2")[0]);
    }
    document.title = `${lessons[name]?.title ?? opening.querySelector("h2")?.textContent} · obscost`;
    current = name;
  }

  /** @type {(link: Map<string, string>, isNew: boolean) => void} `isNew` unless the reader has been at this address before */
  function openLesson(link, isNew) {
    const wanted = link.get("lesson") ?? "toy";
    const name = stories.has(wanted) ? wanted : "toy";
    const known = listAttributes(lessons[name]);
    const keys = [...link.keys()].filter((key) => !GENERAL.includes(key));
    const stepsNamed = keys.flatMap((key) => steps.get(name)?.find(key) ?? []);
    const notes = keys
      .filter((key) => !known.includes(key) && !steps.get(name)?.find(key))
      .map((key) => `This lesson has no setting “${key.slice(0, 40)}”, so it is ignored.`);
    if (name !== wanted) notes.unshift(`There is no lesson “${wanted.slice(0, 40)}”, so the first is shown.`);
    say(notice, notes.slice(0, 5).join(" "));
    setUp(name, link);
    // In an iframe the link is its author's, and Reset goes back to it.
    if (isEmbed()) storyAttributes.delete(findSandbox(name));
    else storyAttributes.set(findSandbox(name), new Map());
    // An iframe has no story to repeat. A link with settings may be meant for any figure, so it shows them all.
    stories.get(name)?.foldRepeats(!isEmbed());
    const hasSettings = keys.some((key) => known.includes(key));
    const isFirst = !current;
    show(name);
    if (hasSettings && location.hash !== followed) queueMicrotask(() => stories.get(name)?.openRepeats());
    if (isEmbed() || !isNew || location.hash === followed) return;
    // The steps above have their heights once they are defined, so the scrolling waits for that.
    if (hasSettings) {
      // A note on the link goes where the reader will be.
      if (notes.length) findSandbox(name).before(notice);
      queueMicrotask(() => stories.get(name)?.showSandbox());
    } else if (stepsNamed.length) queueMicrotask(() => stepsNamed.at(-1)?.scrollIntoView());
    else if (isFirst) prioritiseFirstFigure(all("section")[0], writeLinks);
  }

  /** @param {string} fragment */
  function readAddress(fragment) {
    const link = fromFragment(fragment);
    const home = !link.size || (link.has(HOME) && !link.has("lesson"));
    const visited = history.state;
    // The theme and the projector are the reader's choice for the whole site. Only a new link that names one changes it.
    const named = visited && current ? new Map() : link;
    const theme = named.get("theme") ?? root.dataset.theme;
    const projector = named.has("projector") ? isOn(named.get("projector")) : root.classList.contains("projector");
    root.classList.toggle("embed", link.has("embed") && !home);
    if (home) {
      say(notice, "");
      show(HOME);
      illustrate(all(".cards a:not(:has(svg))"));
    } else openLesson(link, !visited);
    steps.get(current)?.apply(link);
    setAppearance(theme, projector);
    if (visited) queueMicrotask(() => returnTo(visited.place));
    followed = "";
    address.accept();
    writeLinks();
    if (theme !== link.get("theme") || fragment !== location.hash) queueMicrotask(address.write);
  }

  // A link in the navigation may give its lesson's first settings.
  for (const item of all("nav a")) setUp(item.dataset.lesson ?? "", fromFragment(item.getAttribute("href") ?? ""));
  keepLastModel(findSandbox("own"), lessons.own);
  readAddress(readFirstFragment());
  addEventListener("hashchange", () => readAddress(location.hash));
  /** @param {Event} event */
  function leave({ target }) {
    const link = target instanceof Element && target.closest('a[href^="#"]');
    if (!(link instanceof HTMLAnchorElement)) return;
    address.writeNow();
    if (link.dataset.lesson) followed = link.hash;
  }
  addEventListener("click", leave);
  addEventListener("keydown", (event) => root.classList.contains("projector") && turnPage(event), { capture: true });
  for (const element of elements) element.addEventListener("obscost-change", address.write);
  themeButton.addEventListener("click", () => {
    const dark = getComputedStyle(root).colorScheme === "dark";
    setAppearance(dark ? "light" : "dark", root.classList.contains("projector"));
    address.write();
  });
  projectorButton.addEventListener("click", () => {
    setAppearance(root.dataset.theme, !root.classList.contains("projector"));
    address.write();
  });

  if (parent === window) return;
  new ResizeObserver(() => {
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    parent.postMessage({ type: "obscost:height", height }, "*");
  }).observe(document.body);
}
