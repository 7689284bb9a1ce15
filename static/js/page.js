document.addEventListener("click", async ({ target }) => {
  if (target.matches("[data-print]")) print();
  if (target.matches("[data-copy]")) {
    const field = document.getElementById(target.dataset.copy);
    field.select();
    if (!navigator.clipboard) return; // only secure origins have one; the text is selected all the same
    await navigator.clipboard.writeText(field.value);
    target.textContent = target.dataset.copied;
  }
});

// In the weekly grid, one button gives the whole week the first day's seats.
document.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-fill-row]")) return;
  const [first, ...rest] = target.closest("tr").querySelectorAll("input");
  rest.forEach((input) => (input.value = first.value));
  first.dispatchEvent(new Event("input", { bubbles: true }));
});
