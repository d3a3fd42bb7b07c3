/** What the tests of 842f547 and of later releases share. */

import assert from "node:assert/strict";

/** Asserts that a result still has every field that was recorded, with the same value. It may have gained others. */
export function assertHolds(actual, expected, path, tolerance = 1e-9) {
  if (typeof expected === "number") {
    assert.ok(Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected)), `${path} is ${actual}`);
  } else if (typeof expected !== "object" || expected === null) assert.equal(actual, expected, path);
  else {
    assert.equal(Array.isArray(actual), Array.isArray(expected), path);
    if (Array.isArray(expected)) assert.equal(actual.length, expected.length, path);
    for (const [key, value] of Object.entries(expected)) assertHolds(actual[key], value, `${path}.${key}`, tolerance);
  }
}

/** The element that has this cost of a look, once it has finished without refusing any setting. */
export async function findElement(page, cost) {
  const element = page.locator(`obscost-demo[observation-cost="${cost}"]:visible`).last();
  await element.and(page.locator("[data-state=ready]")).waitFor();
  assert.equal(await page.getByText(/cannot be “|has no setting|There is no lesson/).count(), 0);
  return element;
}

/** Asserts that the element comes to show each of these numbers, to four digits and with either sign. */
export async function assertShows(element, numbers) {
  for (const deadline = Date.now() + 60_000; ; await element.page().waitForTimeout(100)) {
    const text = await element.evaluate(({ shadowRoot }) =>
      [...shadowRoot.querySelectorAll("p, td, li, text")].map((node) => node.textContent).join(" "),
    );
    const found = (text.match(/\d[\d,]*\.?\d*/g) ?? []).map((number) => Number(number.replaceAll(",", "")));
    const missing = numbers.filter((number) => !found.some((shown) => Math.abs(shown / number - 1) < 5e-4));
    if (!missing.length) return;
    assert.ok(Date.now() < deadline, `${missing} is not in: ${text}`);
  }
}
