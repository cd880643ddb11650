import { afterAll, describe, expect, onTestFinished } from "vitest";
import { chromiumPath, launchChromium } from "./chromium.js";

export { violationsOf } from "./accessibility.js";

export const PHONE = { width: 390, height: 844 };
const DESKTOP = { width: 1440, height: 900 };
const PATIENCE = 60_000;

let browser;

async function closeBrowser() {
  const launched = browser;
  browser = undefined;
  await (await launched)?.close();
}

/** Like `describe`. Without Chromium it says so and skips, except in CI, where its tests fail. */
export function describeInBrowser(name, body) {
  if (chromiumPath || process.env.CI) {
    describe(name, () => {
      afterAll(closeBrowser);
      body();
    });
    return;
  }
  console.warn(`skipped, because Chromium is not on the PATH or in CHROMIUM_PATH: ${name}`);
  describe(name, (test) => test.skip("needs Chromium", () => {}));
}

/** Opens a page for one test, which fails on any console error or request to another origin. */
export async function visit(url, { mayFail, ...options } = {}) {
  browser ??= launchChromium();
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await (await browser).newContext({ viewport: DESKTOP, permissions, ...options });
  context.setDefaultTimeout(PATIENCE);
  const faults = [];
  const { origin } = new URL(url);
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("request", (request) => {
    if (new URL(request.url()).origin !== origin) faults.push(`requested ${request.url()}`);
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults.filter((fault) => !mayFail?.test(fault))).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

export function eventually(read) {
  return expect.poll(read, { timeout: PATIENCE });
}

/** Lays out the blocks that a long page leaves until they are scrolled to. */
export function layOutEverything(page) {
  return page.addStyleTag({ content: ".block { content-visibility: visible !important }" });
}

export function unfoldEverything(page) {
  return page.evaluate(() => {
    for (const details of document.querySelectorAll("main details")) details.open = true;
  });
}

/** How far the page, or a card that would clip it, is wider than it may be. */
export function overflowOf(page) {
  return page.evaluate(() => {
    const boxes = [
      document.documentElement,
      ...document.querySelectorAll(".block, .example, dialog > div"),
    ];
    return Math.max(...boxes.map((box) => box.scrollWidth - box.clientWidth));
  });
}

/** Searches from the keyboard, and gives the URLs of the results. */
export async function search(page, query) {
  await page.keyboard.press("/");
  await page.keyboard.type(query);
  await page.locator(".search [role=status]", { hasText: `“${query}”` }).waitFor();
  return page.locator(".search li a").evaluateAll((links) => links.map((link) => link.href));
}

/** The distance of the element that the URL names from the top of the window, once it is still. */
export function landingOffset(page) {
  return page.evaluate(async () => {
    await document.fonts.ready;
    const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
    const offsets = [];
    while (offsets.length < 10 || new Set(offsets.slice(-10)).size > 1) {
      await new Promise(requestAnimationFrame);
      offsets.push(target.getBoundingClientRect().top);
    }
    return offsets.at(-1);
  });
}

/** Just under the header, and not behind it. */
export async function expectLanded(page) {
  const offset = await landingOffset(page);
  expect(offset).toBeGreaterThanOrEqual(56);
  expect(offset).toBeLessThan(120);
}
