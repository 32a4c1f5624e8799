import { keepLive } from "./live.js";
import { editMoves } from "./moves.js";
import { keepTyping } from "./restore.js";
import { drawSketch } from "./sketch.js";
import { guardUnits } from "./units.js";

const MAX_FILE_BYTES = 10 * 1024 * 1024;
const form = document.getElementById("worksheet");
const refresh = keepLive(form);
guardUnits(form);
editMoves(form);

// The engineer's what-if page has no draft, sketch or attachments.
if (form.dataset.keep) {
  if (keepTyping(form)) refresh();
  drawSketch(form);
  form.elements.files.addEventListener("change", ({ target }) => {
    const tooBig = [...target.files].find((file) => file.size > MAX_FILE_BYTES);
    if (!tooBig) return document.getElementById("attach").click();
    target.value = "";
    target.closest(".field").classList.add("invalid");
    document.getElementById("note-files").textContent = `“${tooBig.name}” is over the limit of 10 MB. Attach a smaller file.`;
  });
}
