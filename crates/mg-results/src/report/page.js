const collator = new Intl.Collator(undefined, { numeric: true });
for (const button of document.querySelectorAll("th button")) {
  const heading = button.parentNode;
  heading.addEventListener("click", () => {
    const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
    const key = ({ cells }) => cells[heading.cellIndex].dataset.rank ?? cells[heading.cellIndex].textContent;
    const body = heading.closest("table").tBodies[0];
    const rows = [...body.rows].map((row) => [key(row), row]);
    body.replaceChildren();
    body.append(...rows.sort(([a], [b]) => direction * collator.compare(a, b)).map(([, row]) => row));
  });
}

// Case and accents do not count, and every word must be in one of a row's names.
const plain = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
const sections = [...document.querySelectorAll("section")].map((section) => ({
  count: section.querySelector("small"),
  whole: section.querySelector("small").textContent,
  rows: [...section.querySelector("tbody").rows].map((row) => {
    const names = [...row.cells].filter((cell) => !cell.dataset.rank).map((cell) => cell.textContent);
    return [row, plain(names.join(" "))];
  }),
}));
const search = document.querySelector(".search");
search.hidden = false;
search.addEventListener("input", ({ target }) => {
  const words = plain(target.value).split(/\s+/).filter(Boolean);
  search.classList.toggle("used", words.length > 0);
  for (const { count, whole, rows } of sections) {
    for (const [row, names] of rows) row.hidden = !words.every((word) => names.includes(word));
    const found = rows.filter(([row]) => !row.hidden).length;
    count.textContent = words.length ? `${found} found in ${rows.length}` : whole;
  }
});
