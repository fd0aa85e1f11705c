// The pages work without this file. It adds completion, the theme switch and two keys.
"use strict";

const root = document.documentElement;
if (localStorage.theme) root.dataset.theme = localStorage.theme;

function switchTheme() {
  const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  localStorage.theme = root.dataset.theme = dark ? "light" : "dark";
}

function completeAsTyped(box, list) {
  let chosen = -1;
  let asked = 0;

  function show(items) {
    list.replaceChildren(...items);
    list.hidden = !items.length;
    box.setAttribute("aria-expanded", !list.hidden);
    box.removeAttribute("aria-activedescendant");
    chosen = -1;
  }

  function option({ form, lemma, gloss }, number) {
    const item = Object.assign(document.createElement("li"), { id: `completion-${number}`, role: "option" });
    const part = (className, textContent) => Object.assign(document.createElement("span"), { className, textContent });
    item.append(part("form", form), " ", part("small quiet", gloss ? `${lemma} ‘${gloss}’` : lemma));
    item.addEventListener("mousedown", () => {
      box.value = form;
      box.form.submit();
    });
    return item;
  }

  box.addEventListener("input", async () => {
    const mine = ++asked;
    const response = await fetch(`/api/complete?${new URLSearchParams(new FormData(box.form))}`);
    const { completions = [] } = await response.json();
    if (mine === asked) show(completions.map(option));
  });
  box.addEventListener("blur", () => show([]));
  box.addEventListener("keydown", (event) => {
    const items = [...list.children];
    if (event.key === "Escape") show([]);
    if (!items.length || !["ArrowDown", "ArrowUp"].includes(event.key)) return;
    event.preventDefault();
    chosen = event.key === "ArrowDown" ? (chosen + 1) % items.length : (chosen < 1 ? items.length : chosen) - 1;
    items.forEach((item, number) => item.setAttribute("aria-selected", number === chosen));
    box.setAttribute("aria-activedescendant", items[chosen].id);
    box.value = items[chosen].firstChild.textContent;
  });
}

function markPickedWord() {
  for (const token of document.querySelectorAll(".token")) {
    token.toggleAttribute("aria-current", token.hash === location.hash);
  }
}

addEventListener("DOMContentLoaded", () => {
  const box = document.getElementById("q");
  completeAsTyped(box, document.getElementById("completions"));
  document.getElementById("theme").addEventListener("click", switchTheme);
  markPickedWord();
  addEventListener("hashchange", markPickedWord);
  addEventListener("keydown", (event) => {
    if (event.target.matches("input, textarea, select")) return;
    const picked = document.querySelector(".token[aria-current]");
    if (event.key === "/") {
      event.preventDefault();
      box.select();
    } else if (event.key === "Escape" && picked) {
      location.hash = "close";
      picked.focus();
    }
  });
});
