// The judging page's keys. They go by position, so that they work on any layout.

import { find, start } from "./deck.js";

const KEYS = {
  Digit1: "[value=correct]", Numpad1: "[value=correct]",
  Digit2: "[value=ambiguous]", Numpad2: "[value=ambiguous]",
  Digit3: "[value=incorrect]", Numpad3: "[value=incorrect]",
  KeyS: "#skip", KeyU: "#undo",
};

/** A screen seldom shows both ends of a card, so the fields come to the question. */
function remark() {
  (find(".condition") ?? find(".claim h1")).after(find(".remarks"));
  find(".remarks").open = true;
  find("[name=comment]").focus({ preventScroll: true });
  find(".claim").scrollIntoView();
}
find("#remark").addEventListener("click", remark);

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.altKey || event.metaKey || event.isComposing) return;
  if (event.target.matches("input:not([type=checkbox]), textarea")) {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    find("[data-focus]").focus({ preventScroll: true });
  } else if (event.code === "KeyC" && find(".remarks")) {
    event.preventDefault();
    remark();
  } else if (event.code in KEYS) {
    event.preventDefault();
    const button = find(KEYS[event.code]);
    if (!event.repeat && button.offsetParent) button.click();
  }
});

start();
