for (const heading of document.querySelectorAll("th")) {
  heading.addEventListener("click", () => {
    const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
    const key = ({ cells }) => cells[heading.cellIndex].dataset.rank ?? cells[heading.cellIndex].textContent;
    const body = heading.closest("table").tBodies[0];
    body.append(...[...body.rows].sort((a, b) => direction * key(a).localeCompare(key(b), undefined, { numeric: true })));
  });
}
