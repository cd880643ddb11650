/** Also read by `theme-start.ts`. */
const STORAGE_KEY = "specproof-theme";

export function setUpThemeSwitch(): void {
  const button = document.querySelector(".switch-theme");
  const { dataset } = document.documentElement;
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  const system = () => (systemIsDark.matches ? "dark" : "light");
  const other = () => ((dataset.theme ?? system()) === "dark" ? "light" : "dark");
  const label = () => button?.setAttribute("aria-label", `Switch to the ${other()} theme`);

  button?.addEventListener("click", () => {
    const theme = other();
    dataset.theme = theme;
    label();
    try {
      // Switching back to the system's theme means following the system again.
      if (theme === system()) localStorage.removeItem(STORAGE_KEY);
      else localStorage.setItem(STORAGE_KEY, theme);
    } catch {
      // Storage is blocked, so the choice lasts for this page.
    }
  });
  systemIsDark.addEventListener("change", label);
  label();
}
