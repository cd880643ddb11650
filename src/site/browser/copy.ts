import { closest, element } from "./dom.ts";

const FEEDBACK_MILLISECONDS = 1_500;

/** Copies text, and says on the button whether that worked. */
export async function copyWith(button: HTMLElement, text: string): Promise<boolean> {
  button.dataset.label ??= button.textContent ?? "";
  let isCopied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    isCopied = false;
  }
  button.textContent = isCopied ? "Copied" : "Copy the selection";
  setTimeout(() => {
    button.textContent = button.dataset.label ?? "";
  }, FEEDBACK_MILLISECONDS);
  return isCopied;
}

export function setUpCopyButtons(): void {
  for (const block of document.querySelectorAll(".code")) {
    block.append(element("button", { class: "copy", type: "button" }, "Copy"));
  }
  document.addEventListener("click", async (event) => {
    const button = closest(event, ".code > .copy");
    const code = button?.parentElement?.querySelector("pre");
    if (!button || !code) return;
    // A page served without TLS has no clipboard.
    if (!(await copyWith(button, code.textContent ?? ""))) getSelection()?.selectAllChildren(code);
  });
}
