// Comforts for every page. Each page works without them.

function showLocalTimes(root) {
  const style = { dateStyle: "medium", timeStyle: "short" };
  for (const time of root.querySelectorAll("time")) {
    time.textContent = new Date(time.dateTime).toLocaleString("en-GB", style);
  }
}
showLocalTimes(document);
document.addEventListener("htmx:load", (event) => showLocalTimes(event.target));

document.querySelector(".tabs [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });

const unreachable = document.getElementById("unreachable");
document.addEventListener("htmx:sendError", () => (unreachable.hidden = false));
document.addEventListener("htmx:responseError", () => (unreachable.hidden = false));
document.addEventListener("htmx:beforeSwap", (event) => (unreachable.hidden = !event.detail.isError));

// Refuse a file that is too large before it is sent.
for (const input of document.querySelectorAll("input[data-limit]")) {
  input.addEventListener("change", () => {
    const isTooLarge = input.files[0]?.size > Number(input.dataset.limit);
    input.setCustomValidity(isTooLarge ? input.dataset.tooLarge : "");
    if (isTooLarge) input.reportValidity();
  });
}

// A file dropped anywhere on the page is meant for the form, not for the browser to open.
const corpusInput = document.querySelector("input[type=file][required]");
if (corpusInput) {
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (event.target.type === "file") return;
    event.preventDefault();
    for (const file of event.dataTransfer.files) {
      const input = (/\.xml$/i.test(file.name) && corpusInput.form.specification) || corpusInput;
      const one = new DataTransfer();
      one.items.add(file);
      input.files = one.files;
      input.dispatchEvent(new Event("change"));
    }
  });
}

for (const button of document.querySelectorAll("[data-copies]")) {
  button.hidden = false;
  button.addEventListener("click", () => {
    document.getElementById(button.dataset.copies).select();
    // navigator.clipboard is missing on plain http, which is what a local network has.
    if (document.execCommand("copy")) button.textContent = "Copied";
  });
}

// On a page of many forms, sending one must not lose what was typed in the others.
for (const field of document.querySelectorAll("[data-keep]")) {
  const key = `featreview-typed:${field.dataset.keep}`;
  try {
    field.value = sessionStorage.getItem(key) ?? field.value;
    field.addEventListener("input", () => sessionStorage.setItem(key, field.value));
    field.form.addEventListener("submit", () => sessionStorage.removeItem(key));
  } catch {}
}

// A double click sends a form once.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || form.method !== "post") return;
  if (event.timeStamp - Number(form.dataset.sentAt ?? -Infinity) < 1500) event.preventDefault();
  else form.dataset.sentAt = event.timeStamp;
});
