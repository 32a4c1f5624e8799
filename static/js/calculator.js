import { guardUnits } from "./units.js";

const form = document.getElementById("calculator");
guardUnits(form);
form.addEventListener("input", () => {
  document.getElementById("stale").hidden = false;
  document.querySelector("[data-live]")?.classList.add("stale");
});
