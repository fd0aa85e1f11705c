// The pages work without this file. With controls.js it adds completion, documents, unfolding, and two keys.
"use strict";

async function completions() {
  const form = document.getElementById("q").form;
  const response = await fetch(`/api/complete?${new URLSearchParams(new FormData(form))}`);
  return (await response.json()).completions ?? [];
}

function markPickedWord() {
  for (const token of document.querySelectorAll(".token")) {
    token.toggleAttribute("aria-current", token.hash === location.hash);
  }
}

// The server turns a file into parts of text. They stay in this tab, and the reader is given one at a time.
function offerDocuments(panel) {
  const [picker, list, problem] = ["input", "select", "[role=alert]"].map((x) => panel.querySelector(x));
  const key = `document ${panel.dataset.index}`;
  const { text } = picker.form.elements;
  let opened = JSON.parse(sessionStorage.getItem(key));
  const read = (number) => {
    text.value = opened.parts[number].text;
    picker.form.submit();
  };
  picker.addEventListener("change", async () => {
    const [file] = picker.files;
    const address = `/api/${encodeURIComponent(panel.dataset.index)}/document?${new URLSearchParams({ name: file.name })}`;
    try {
      const response = await fetch(address, { method: "POST", body: file, headers: { "Content-Type": "application/octet-stream" } });
      const answer = await response.json();
      if (answer.error) throw new Error(answer.error);
      sessionStorage.setItem(key, JSON.stringify((opened = answer)));
      read(0);
    } catch (error) {
      problem.textContent = `${file.name}: ${error.message}`;
    }
  });
  list.addEventListener("change", () => read(list.selectedIndex));
  panel.hidden = false;
  if (!opened) return;
  list.append(...opened.parts.map(({ place }, number) => new Option(`${number + 1} of ${opened.parts.length}: from ${place}`)));
  list.selectedIndex = opened.parts.findIndex((part) => part.text.normalize("NFC") === text.value);
  list.previousElementSibling.textContent = `${opened.name}, part`;
  list.parentElement.hidden = false;
}

addEventListener("DOMContentLoaded", () => {
  if (document.getElementById("document")) offerDocuments(document.getElementById("document"));
  setUpControls(completions);
  document.getElementById("unfold")?.addEventListener("click", (event) => {
    const open = event.target.ariaPressed !== "true";
    event.target.ariaPressed = open;
    for (const group of document.querySelectorAll(".group")) group.open = open;
  });
  markPickedWord();
  addEventListener("hashchange", markPickedWord);
  addEventListener("keydown", (event) => {
    const picked = document.querySelector(".token[aria-current]");
    if (event.key !== "Escape" || !picked || event.target.matches("input, textarea, select")) return;
    location.hash = "close";
    picked.focus();
  });
});
