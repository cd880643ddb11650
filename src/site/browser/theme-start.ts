// A classic script in the head, so it runs before the first paint. It can import nothing.
{
  const { dataset } = document.documentElement;
  dataset.script = "";
  // A page that only forwards. Unlike its `meta` fallback, this keeps the fragment.
  if (dataset.redirect) {
    const target = new URL(dataset.redirect, location.href);
    if (location.hash) target.hash = location.hash;
    location.replace(target);
  }
  try {
    const theme = localStorage.getItem("specproof-theme");
    if (theme) dataset.theme = theme;
  } catch {
    // Storage is blocked, so the system's theme stands.
  }
}
