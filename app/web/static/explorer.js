// The pages work without this file. With controls.js it adds completion, unfolding all tables, and two keys.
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

addEventListener("DOMContentLoaded", () => {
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
