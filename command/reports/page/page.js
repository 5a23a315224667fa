// Lets each table of LSPs be searched and sorted. Text from packets only ever becomes textContent.
"use strict";

for (const section of document.querySelectorAll("section.all")) {
  const pageSize = 100;
  const collator = new Intl.Collator("en", { numeric: true });
  const search = section.querySelector("input");
  const more = section.querySelector(".more");
  const heads = [...section.querySelectorAll("th")];
  // A line holds the id of the LSP's drawing, if it has one, and then the cells.
  const rows = section.querySelector(".lines").textContent.split("\n").filter(Boolean).map((line) => {
    const [anchor, ...cells] = line.split("\t");
    return { anchor, cells, words: cells.join(" ").toLowerCase() };
  });
  let limit = pageSize;

  const rowElement = ({ anchor, cells }) => {
    const row = document.createElement("tr");
    row.className = cells.at(-1).split(":")[0];
    cells.forEach((text, column) => {
      let holder = row.insertCell();
      if (column === 1 && anchor) {
        holder = holder.appendChild(document.createElement("a"));
        holder.href = `#${anchor}`;
      }
      holder.textContent = text;
    });
    return row;
  };

  const show = () => {
    const terms = search.value.toLowerCase().split(/\s+/);
    const found = rows.filter((row) => terms.every((term) => row.words.includes(term)));
    const shown = found.slice(0, limit);
    section.querySelector("tbody").replaceChildren(...shown.map(rowElement));
    section.querySelector(".extent").textContent = `${shown.length} of ${found.length} row${found.length === 1 ? "" : "s"}`;
    more.hidden = shown.length === found.length;
  };

  heads.forEach((head, column) => {
    const button = document.createElement("button");
    button.textContent = head.textContent;
    head.replaceChildren(button);
    button.addEventListener("click", () => {
      const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      heads.forEach((each) => each.removeAttribute("aria-sort"));
      head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      rows.sort((one, other) => sign * collator.compare(one.cells[column], other.cells[column]));
      show();
    });
  });
  search.addEventListener("input", () => {
    limit = pageSize;
    show();
  });
  more.addEventListener("click", () => {
    limit *= 3;
    show();
  });
  search.hidden = false;
  show();
}
