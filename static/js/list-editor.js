// The editor is a plain form that works without this file. Here its requests go one at a time in the
// background, and the page takes in what the server made of each.
(() => {
  const RETRY_MS = 3000;
  const form = document.getElementById("editor");
  const byId = (id) => document.getElementById(id);
  const queue = [];
  const touched = new Set(); // controls changed since the last request left
  let busy = false;
  let sortable;

  function ask(action) {
    if (action !== "save" || !queue.length) queue.push(action);
    if (!busy) work();
  }

  async function work() {
    busy = true;
    form.setAttribute("aria-busy", "true");
    while (queue.length) {
      const action = queue.shift();
      if (action === "submit") {
        if (await isReachable()) return leave(action);
      } else if (await send(action)) {
        byId("offline").hidden = true;
        continue;
      }
      queue.unshift(action);
      byId("offline").hidden = false;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
    busy = false;
    form.removeAttribute("aria-busy");
  }

  // Submitting leaves the page, which must not happen while there is nowhere to go.
  const isReachable = () => fetch(form.dataset.health, { method: "HEAD" }).then((reply) => reply.status < 500, () => false);

  function leave(action) {
    busy = false;
    queue.length = 0;
    form.append(Object.assign(document.createElement("input"), { type: "hidden", name: "action", value: action }));
    HTMLFormElement.prototype.submit.call(form);
  }

  async function send(action) {
    const body = new URLSearchParams(new FormData(form));
    body.set("action", action);
    touched.clear();
    sortable.option("disabled", action !== "save");
    let reply, page;
    try {
      reply = await fetch(location.pathname, { method: "POST", body });
      page = new DOMParser().parseFromString(await reply.text(), "text/html");
    } catch {
      return false;
    }
    if (reply.status >= 500) return false;
    if (page.getElementById("editor")) show(page, action);
    else leave(action); // signed out, say: the server's own page explains
    return true;
  }

  function show(page, action) {
    const focused = document.activeElement.id;
    const opened = [...form.querySelectorAll("details[open]")].map((details) => details.id);
    const changed = [...touched].map((id) => byId(id)).filter(Boolean);
    const top = byId(focused)?.getBoundingClientRect().top;
    if (action === "save") {
      for (const part of page.querySelectorAll("[data-live]")) byId(part.id)?.replaceWith(part);
    } else {
      form.replaceChildren(...page.getElementById("editor").children);
      changed.forEach(restore);
      makeSortable();
    }
    opened.forEach((id) => byId(id)?.setAttribute("open", ""));
    byId("announcer").textContent = byId("status").dataset.said;
    const trouble = byId("refusal") ?? (action !== "save" && byId("adding-refusal"));
    if (trouble) return trouble.focus();
    if (action !== "save") (byId(focused) ?? byId("choices-heading")).focus({ preventScroll: true });
    // Keep the control under the thumb, however the page above it has grown.
    if (byId(focused)) scrollBy({ top: byId(focused).getBoundingClientRect().top - top, behavior: "instant" });
  }

  function restore(old) {
    const fresh = byId(old.id);
    if (fresh) fresh[old.matches("select") ? "value" : "checked"] = old.matches("select") ? old.value : old.checked;
    if (fresh && !queue.length) queue.push("save");
  }

  function makeSortable() {
    sortable = Sortable.create(byId("choices"), {
      handle: ".handle",
      animation: 120,
      forceFallback: true, // the same with a mouse as with a finger, and Firefox does not drag by a button
      fallbackOnBody: true, // inside the form, the dragged copy's radio buttons would untick the real ones
      onUpdate: () => ask("reordered"),
    });
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    ask(event.submitter?.value ?? "save");
  });
  form.addEventListener("change", ({ target }) => {
    if (!target.name) return; // Sortable announces a drag in passing with this event too
    touched.add(target.id);
    if (!target.closest("#adding")) ask("save");
  });
  form.addEventListener("keydown", (event) => {
    const move = { ArrowUp: "up", ArrowDown: "down" }[event.key];
    if (!move || !event.target.matches(".handle")) return;
    event.preventDefault();
    ask(`${move}:${event.target.closest(".choice").dataset.key}`);
  });
  addEventListener("beforeunload", (event) => busy && event.preventDefault());
  makeSortable();
})();
