// Pointing at anything that stands for some words of a sentence marks them wherever else they are in it.
"use strict";
const rowsOf = (element) => element.dataset.rows.split(" ");

function mark(event) {
  for (const element of document.querySelectorAll(".marked")) element.classList.remove("marked");
  const pointed = event.target.closest("[data-rows]");
  if (!pointed) return;
  const chosen = new Set(rowsOf(pointed));
  for (const element of pointed.closest("section").querySelectorAll("[data-rows]")) {
    const rows = rowsOf(element);
    const shared = rows.filter((row) => chosen.has(row)).length;
    // A phrase is marked if it has just these words; a word or its English, if it is among them.
    const whole = element.matches(".phrase-spot, p");
    if (whole ? shared === rows.length && shared === chosen.size : shared > 0) element.classList.add("marked");
  }
}

document.addEventListener("pointerover", mark);
document.getElementById("trees").addEventListener("change", (event) => {
  document.body.classList.toggle("without-trees", !event.target.checked);
});
