// The header that the explorer and the exported page share: completion, the theme switch, and the key /.
"use strict";

const root = document.documentElement;
// A browser may forbid storage, as some do for a local file. The theme then lasts as long as the page.
let settings = {};
try {
  settings = localStorage;
} catch {}
if (settings.theme) root.dataset.theme = settings.theme;

function switchTheme() {
  const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  settings.theme = root.dataset.theme = dark ? "light" : "dark";
}

function completeAsTyped(box, list, completions) {
  let chosen = -1;
  let asked = 0;

  function show(items) {
    list.replaceChildren(...items);
    list.hidden = !items.length;
    box.setAttribute("aria-expanded", !list.hidden);
    box.removeAttribute("aria-activedescendant");
    chosen = -1;
  }

  function option({ shown: form, shown_lemma: lemma, gloss }, number) {
    const item = Object.assign(document.createElement("li"), { id: `completion-${number}`, role: "option" });
    const part = (className, textContent) => Object.assign(document.createElement("span"), { className, textContent });
    item.append(part("form", form), " ", part("small quiet", gloss ? `${lemma} ‘${gloss}’` : lemma));
    item.addEventListener("mousedown", () => {
      box.value = form;
      box.form.requestSubmit();
    });
    return item;
  }

  box.addEventListener("input", async () => {
    const mine = ++asked;
    const found = await completions();
    if (mine === asked) show(found.map(option));
  });
  box.addEventListener("blur", () => {
    asked++; // An answer that is still on its way must not open the list again.
    show([]);
  });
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

// `completions` gives those of the search box, as /api/complete does.
function setUpControls(completions) {
  const box = document.getElementById("q");
  completeAsTyped(box, document.getElementById("completions"), completions);
  document.getElementById("theme").addEventListener("click", switchTheme);
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target.matches("input, textarea, select")) return;
    event.preventDefault();
    box.select();
  });
}
