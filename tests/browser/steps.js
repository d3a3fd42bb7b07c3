/** Reading and working the steps of a story. */

import { press } from "./support.js";

export const numbers = (text) => (text.replaceAll("−", "-").match(/-?\d+(\.\d+)?(e-?\d+)?/g) ?? []).map(Number);

/** A step's sentence, once it has finished. */
export async function sentence(element) {
  await element.and(element.page().locator("[data-state=ready]")).waitFor();
  return element.locator(".result").textContent();
}

/** The sentence after typing a value, or moving a player to it. */
export async function at(element, name, value) {
  await element.locator(`input[name="${name}"]`).fill(String(value));
  return sentence(element);
}

/** The sentence after pressing a button. */
export async function after(element, name) {
  await press(element, name);
  return sentence(element);
}

const handle = (element, name) => element.getByRole("slider", { name, exact: true });

/** The start and end of a drag of a handle's grip. */
async function stroke(element, name, [across, down]) {
  await element.evaluate((node) => node.scrollIntoView({ block: "center" }));
  const { x, y, width, height } = await handle(element, name).locator("circle[r='12']").boundingBox();
  return [0, 1].map((share) => ({ x: x + width / 2 + share * across, y: y + height / 2 + share * down }));
}

export async function byMouse(element, name, move) {
  const [from, to] = await stroke(element, name, move);
  const { mouse } = element.page();
  await mouse.move(from.x, from.y);
  await mouse.down();
  await mouse.move(to.x, to.y, { steps: 3 });
  await mouse.up();
  return sentence(element);
}

export async function byTouch(element, name, move) {
  const [from, to] = await stroke(element, name, move);
  const session = await element.page().context().newCDPSession(element.page());
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from] });
  await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [to] });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  return sentence(element);
}

export async function byKey(element, name, key) {
  await handle(element, name).press(key);
  return sentence(element);
}
