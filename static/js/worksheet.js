import { keepLive } from "./live.js";
import { editMoves } from "./moves.js";
import { keepTyping } from "./restore.js";
import { drawSketch } from "./sketch.js";
import { guardUnits } from "./units.js";

const MAX_FILES = 5;
const MAX_FILE_BYTES = 10 * 1024 * 1024;
const form = document.getElementById("worksheet");
const refresh = keepLive(form);
guardUnits(form);
editMoves(form);

// The engineer's what-if page has no draft, sketch or attachments.
if (form.dataset.keep) {
  if (keepTyping(form)) refresh();
  drawSketch(form);
  form.elements.files.addEventListener("change", ({ target }) => attach(target));
}

// The server checks the same limits, but only after the whole upload.
function attach(input) {
  const tooBig = [...input.files].find((file) => file.size > MAX_FILE_BYTES);
  if (!tooBig && input.files.length <= MAX_FILES) return document.getElementById("attach").click();
  input.value = "";
  input.closest(".field").classList.add("invalid");
  document.getElementById("note-files").textContent = tooBig
    ? `“${tooBig.name}” is over the limit of 10 MB. Attach a smaller file.`
    : `A worksheet can have ${MAX_FILES} attachments. Choose fewer.`;
}
