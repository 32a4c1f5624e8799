// Asks the server for results as the form changes. Nothing is calculated here.
const SLOW_MS = 1200;

export function keepLive(form) {
  const panel = document.getElementById("panel");
  const badge = document.getElementById("stale");
  const regions = form.querySelectorAll("[data-live]");
  const folds = new Map();
  let edition = 0;
  let slow;

  function mark(stale, words = "Updating…", brief = false) {
    clearTimeout(slow);
    badge.hidden = !stale;
    badge.textContent = words;
    for (const region of regions) {
      region.classList.toggle("stale", stale);
      region.classList.toggle("brief", brief);
    }
    if (brief) slow = setTimeout(() => mark(true, "Out of date: updating…"), SLOW_MS);
  }

  function refresh() {
    edition += 1;
    mark(true, "Updating…", true);
    htmx.trigger(panel, "refresh");
  }

  form.addEventListener("input", (event) => {
    if (!event.target.matches("[type=file], [name=sketch], [name=pasted], [name=comment], [name=attachment]")) refresh();
  });
  addEventListener("online", refresh);
  form.addEventListener("click", (event) => {
    const fold = event.target.closest("#detail summary")?.parentElement;
    if (fold) folds.set(fold.id, !fold.open);
  });

  const isCurrent = (event) => event.detail.xhr.edition === edition;
  panel.addEventListener("htmx:beforeRequest", (event) => {
    event.detail.xhr.edition = edition;
  });
  panel.addEventListener("htmx:beforeSwap", (event) => {
    if (!isCurrent(event)) event.detail.shouldSwap = false;
  });
  panel.addEventListener("htmx:afterSwap", () => {
    const notes = document.getElementById("notes");
    if (!notes) return;
    showNotes(form, JSON.parse(notes.dataset.notes));
    for (const [id, open] of folds) document.getElementById(id)?.toggleAttribute("open", open);
    mark(false);
  });
  for (const failure of ["htmx:sendError", "htmx:responseError", "htmx:timeout"]) {
    panel.addEventListener(failure, (event) => {
      if (isCurrent(event)) mark(true, "Out of date: no reply. Press Calculate.");
    });
  }
  return refresh;
}

function showNotes(form, notes) {
  for (const place of form.querySelectorAll('[id^="note_"]')) {
    const name = place.id.slice("note_".length);
    const input = document.getElementById(`id_${name}`);
    // What submitting asked for stays asked for until it is given.
    const stillBlank = input.closest("#customer .invalid") && !input.value && document.getElementById("problems");
    if (stillBlank && !(name === "email" && form.elements.phone.value)) continue;
    const [text, error] = notes[name] ?? ["", false];
    place.textContent = text;
    place.parentElement.classList.toggle("invalid", error);
    if (input.tagName !== "FIELDSET") input.setAttribute("aria-invalid", error);
  }
}
