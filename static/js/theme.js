// Loaded before the page is drawn, so that a dark screen never flashes white. Paper is always light.
(() => {
  const dark = matchMedia("screen and (prefers-color-scheme: dark)");
  const follow = () => (document.documentElement.dataset.bsTheme = dark.matches ? "dark" : "light");
  dark.addEventListener("change", follow);
  follow();
  document.documentElement.classList.add("js");
})();
