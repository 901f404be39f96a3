// Correcting in the picture: choose a word, then its head or its counterpart.
// The server projects and draws; the lists below the picture do all this without a script.

import { isWaiting, keep, send } from "./corrections.js";

const form = document.getElementById("change");
const lists = document.getElementById("lists");
const address = form.getAttribute("action");
const prompt = document.getElementById("prompt");
const rootButton = document.getElementById("root");
const HINT = "Choose a word, then its head, or a word of the other sentence to link or unlink. Keys: arrows and Enter.";

let chosen = null;
let clicked = null;
let drawing = Promise.resolve();
// Whether a change has been made that the picture does not show yet.
let isBehind = isWaiting();

const word = (side, number) => document.getElementById(`${side}-${number}`);

function say(text, isError = false) {
  prompt.textContent = text;
  prompt.classList.toggle("error", isError);
}

function choose(element) {
  chosen = element && { side: element.dataset.side, number: element.dataset.number };
  showChosen();
  say(element ? `Now choose the head of “${element.querySelector(".form").textContent}”, or its counterpart.` : HINT);
  if (chosen) lists.elements[chosen.side === "source" ? "word" : "english"].value = chosen.number;
}

function showChosen() {
  const element = chosen && word(chosen.side, chosen.number);
  for (const each of document.querySelectorAll(".trees .word")) each.ariaPressed = each === element;
  rootButton.disabled = !element;
}

function pick(element) {
  const { side, number } = element.dataset;
  if (!chosen) return choose(element);
  if (chosen.side === side) return chosen.number === number ? choose(null) : setHead(number);
  const [source, english] = side === "source" ? [number, chosen.number] : [chosen.number, number];
  const isLinked = document.querySelector(`[data-link="${source}-${english}"]`);
  change({ action: isLinked ? "unlink" : "link", word: source, english });
}

function setHead(head) {
  if (chosen.side === "source") change({ action: "head", word: chosen.number, head });
  else change({ action: "english-head", english: chosen.number, english_head: head });
}

async function change(fields) {
  choose(null);
  say("Saving…");
  isBehind = true;
  keep(address, fields);
  if (!(await send())) say("The picture will show your changes once they are saved. You can make more meanwhile.");
}

// One after another, so that the last picture drawn is the latest. Resolves to whether all is well.
function redraw(request, failure) {
  return (drawing = drawing.then(async () => {
    try {
      const response = await request();
      show(new DOMParser().parseFromString(await response.text(), "text/html"));
      isBehind = isWaiting();
      return !prompt.classList.contains("error");
    } catch {
      say(failure, true);
      return false;
    }
  }));
}

const refresh = () => redraw(() => fetch(location.href), "Saved, but the picture could not be drawn again. Load the page again.");
document.addEventListener("corrections:saved", refresh);

// Checking and undoing are about the tree that she sees, so they are never kept for later.
async function catchUp() {
  const wasBehind = isBehind;
  if (!(await send())) {
    say("That has to wait until your changes are saved.", true);
    return false;
  }
  const isWell = await drawing;
  return isBehind ? refresh() : isWell || !wasBehind;
}

function show(page) {
  if (!page.getElementById("picture")) throw new Error("not the example's page");
  const focused = document.activeElement.id;
  const scrolled = document.querySelector(".picture").scrollLeft;
  for (const part of document.querySelectorAll("[data-fresh]")) part.replaceWith(page.getElementById(part.id));
  document.querySelector(".picture").scrollLeft = scrolled;
  document.getElementById(focused)?.focus({ preventScroll: true });
  showChosen();
  const refusal = page.querySelector("main > .error:not([hidden])");
  if (refusal) say(refusal.textContent, true);
  else if (!chosen) say(`Saved. ${HINT}`);
}

function neighbour(element, key) {
  const { side, number } = element.dataset;
  const back = side === "source" && document.querySelector(".picture").dir === "rtl" ? "ArrowRight" : "ArrowLeft";
  if (key === "ArrowLeft" || key === "ArrowRight") return word(side, Number(number) + (key === back ? -1 : 1));
  const row = document.querySelectorAll(`[data-side=${key === "ArrowUp" ? "english" : "source"}]`);
  return row[Math.min(number, row.length) - 1];
}

document.addEventListener("click", (event) => {
  const element = event.target.closest(".trees .word");
  // The second click of a double click would let the word go, or begin a change by itself.
  if (element && !(event.detail > 1 && element.id === clicked)) pick(element);
  clicked = element?.id;
});
rootButton.addEventListener("click", () => setHead(0));

form.addEventListener("submit", async (event) => {
  const { submitter } = event;
  if (form.dataset.isLeaving) return;
  event.preventDefault();
  if (!(await catchUp())) return;
  if (submitter.value === "undo") {
    choose(null);
    const undo = () => fetch(address, { method: "POST", body: new URLSearchParams([...new FormData(form), ["action", "undo"]]) });
    return redraw(undo, "The server did not answer, so that may not be undone. Is featreview still running?");
  }
  form.dataset.isLeaving = "yes";
  setTimeout(() => form.requestSubmit(submitter));
});
lists.addEventListener("submit", (event) => {
  event.preventDefault();
  change({ ...Object.fromEntries(new FormData(lists)), action: event.submitter.value });
});
window.addEventListener("pageshow", () => delete form.dataset.isLeaving);

// Letters go by their place on the keyboard, so that they work in any layout.
const BUTTONS = { KeyR: "#root", KeyU: "#undo", KeyC: "[value=check]" };
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input, select")) return;
  const element = event.target.closest(".trees .word");
  if (event.key === "Escape") choose(null);
  else if (event.code in BUTTONS && !event.repeat) form.querySelector(BUTTONS[event.code]).click();
  else if (element && event.key.startsWith("Arrow")) neighbour(element, event.key)?.focus();
  else if (element && (event.key === "Enter" || event.key === " ")) pick(element);
  else return;
  event.preventDefault();
});

prompt.hidden = rootButton.hidden = false;
say(HINT);
