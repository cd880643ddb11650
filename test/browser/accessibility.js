import axe from "axe-core";

/**
 * Runs in the page. Colours follow from the tags and attributes around a text, so one text of each
 * such kind stands for all. A long page has 30,000 texts, and a few hundred kinds.
 */
function checkContrast() {
  const STYLING = /^(class|style|open|hidden|disabled|aria-(current|invalid|pressed)|data-status)$/;
  const samples = new Map();
  const visit = (element, outerKind) => {
    const attributes = [...element.attributes].filter(({ name }) => STYLING.test(name));
    const kind = [
      outerKind,
      element.tagName,
      ...attributes.map(({ name, value }) => name + value),
    ].join();
    const hasText = [...element.childNodes].some(
      (node) => node.nodeType === Node.TEXT_NODE && /\w\w/.test(node.data),
    );
    const isWanted = hasText || element.matches("input, select, textarea");
    if (isWanted && !samples.has(kind) && element.checkVisibility()) samples.set(kind, element);
    for (const child of element.children) visit(child, kind);
  };
  visit(document.body, "");
  // Axe measures the whole page first, however little of it is asked about.
  const wanted = [...samples.values()];
  for (const block of document.querySelectorAll(".block")) {
    if (!wanted.some((sample) => block.contains(sample))) block.remove();
  }
  return window.axe
    .run(wanted, { runOnly: ["color-contrast"], resultTypes: ["violations"], selectors: false })
    .then(({ violations }) => violations);
}

function checkTheRest() {
  const options = {
    rules: { "color-contrast": { enabled: false } },
    resultTypes: ["violations"],
    selectors: false,
  };
  return window.axe.run(options).then(({ violations }) => violations);
}

/** What axe finds that is serious or critical, with the colours of both themes. It spoils the page. */
export async function violationsOf(page) {
  await page.evaluate(axe.source);
  const violations = await page.evaluate(checkTheRest);
  await page.addStyleTag({ content: "* { transition: none !important }" });
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    violations.push(...(await page.evaluate(checkContrast)));
  }
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id} (${nodes.length}): ${nodes[0].html} ${nodes[0].failureSummary}`);
}
