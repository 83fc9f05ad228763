// The controls of the figures, and of the table of polytopes.

const VERDICTS = ["violated", "refuted", "inconclusive", "holds", "not-applicable"];
const VERDICT_COLUMN = 2;
// What the stylesheet gives a chart. A saved one must carry it along.
const LOOK = ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-dasharray", "font-size", "font-family"];

const byId = (id) => document.getElementById(id);
const collator = new Intl.Collator("en", { numeric: true });

function element(name, properties) {
  return Object.assign(document.createElement(name), properties);
}

function save(svg) {
  const copy = svg.cloneNode(true);
  const copies = copy.querySelectorAll("path, text");
  for (const [i, part] of svg.querySelectorAll(".chart > :is(path, text)").entries()) {
    const style = getComputedStyle(part);
    for (const name of LOOK) copies[i].setAttribute(name, style.getPropertyValue(name));
  }
  for (const row of copy.querySelectorAll(".row")) row.remove();
  copy.style.background = "#fff";
  const file = new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
  const name = svg.querySelector("title").textContent.replace(/[^\w.]+/g, "-").slice(0, 120);
  element("a", { href: URL.createObjectURL(file), download: `${name}.svg` }).click();
}

// Shows one figure of a card at a time, with a menu in place of their titles.
function offerChoice(card) {
  const figures = [...card.querySelectorAll("figure")];
  if (figures.length < 2) return;
  const menu = element("select", { ariaLabel: "Figure to show" });
  menu.append(...figures.map((figure) => new Option(figure.querySelector("b").textContent)));
  const show = () => {
    for (const [i, figure] of figures.entries()) figure.hidden = i !== menu.selectedIndex;
  };
  menu.addEventListener("change", show);
  figures[0].before(menu);
  show();
}

// A row of the overview of the bounds chooses its claim's chart.
function linkRows(menu) {
  const rows = [...document.querySelectorAll("#shares .row")];
  const mark = () => {
    for (const [i, row] of rows.entries()) row.classList.toggle("chosen", i === menu.selectedIndex);
  };
  for (const [i, row] of rows.entries()) {
    row.addEventListener("click", () => {
      menu.selectedIndex = i;
      menu.dispatchEvent(new Event("change"));
    });
  }
  menu.addEventListener("change", mark);
  mark();
}

// Numbers may be longer than a float, and an empty cell has no key.
function sortKey(row, column) {
  const text = row.cells[column].textContent;
  if (text === "") return null;
  if (column < VERDICT_COLUMN) return text;
  if (column === VERDICT_COLUMN) return VERDICTS.indexOf(text);
  return BigInt((row.cells[column].title || text).replace(/\D/g, ""));
}

function compare(a, b, sign) {
  if (a === null || b === null) return (a === null) - (b === null);
  return sign * (typeof a === "string" ? collator.compare(a, b) : (a > b) - (a < b));
}

// Sorts, filters and pages. Only one page of rows is in the document at a time.
function controlTable() {
  const body = byId("table").tBodies[0];
  const headings = [...byId("table").tHead.rows[0].cells];
  const pageSize = body.rows.length;
  const rows = [...body.rows, ...byId("later").content.children];

  let sorted = rows;
  let matching = rows;
  let first = 0;

  // The first click puts the longest walks, or the worst verdicts, on top.
  function sortBy(column) {
    const before = headings[column].getAttribute("aria-sort");
    const ascending = before ? before === "descending" : column <= VERDICT_COLUMN;
    for (const heading of headings) heading.removeAttribute("aria-sort");
    headings[column].setAttribute("aria-sort", ascending ? "ascending" : "descending");
    sorted = rows
      .map((row) => ({ row, key: sortKey(row, column) }))
      .sort((a, b) => compare(a.key, b.key, ascending ? 1 : -1))
      .map(({ row }) => row);
    filter();
  }

  function filter() {
    const words = byId("filter").value.toLowerCase().split(/\s+/).filter(Boolean);
    const has = (row, word) =>
      [0, 1, VERDICT_COLUMN].some((i) => row.cells[i].textContent.toLowerCase().includes(word));
    matching = sorted.filter((row) => words.every((word) => has(row, word)));
    show(0);
  }

  // Spelled out in every row, the addresses would triple the size of the file.
  function linkCertificates(row) {
    for (const cell of row.querySelectorAll("td.c")) {
      const link = document.createElement("a");
      const measure = headings[cell.cellIndex].querySelector("button").textContent;
      link.href = `${row.dataset.stem}.${measure}.json`;
      link.textContent = cell.textContent;
      cell.replaceChildren(link);
    }
  }

  function show(from) {
    first = from;
    const page = matching.slice(first, first + pageSize);
    const last = first + page.length;
    page.forEach(linkCertificates);
    body.replaceChildren(...page);
    body.closest(".scroll").scrollTop = 0;
    const [a, b, total] = [first + 1, last, matching.length].map((n) => n.toLocaleString("en"));
    byId("position").textContent = page.length ? `${a}–${b} of ${total}` : "No match";
    byId("previous").disabled = first === 0;
    byId("next").disabled = last === matching.length;
  }

  for (const [column, heading] of headings.entries()) {
    heading.addEventListener("click", () => sortBy(column));
  }
  byId("filter").addEventListener("input", filter);
  byId("previous").addEventListener("click", () => show(first - pageSize));
  byId("next").addEventListener("click", () => show(first + pageSize));
  byId("controls").hidden = false;
  filter();
}

for (const svg of document.querySelectorAll("figure > svg")) {
  const button = element("button", { type: "button", className: "save", textContent: "Save SVG" });
  button.addEventListener("click", () => save(svg));
  svg.parentNode.querySelector("figcaption").prepend(button);
}
document.querySelectorAll(".choice").forEach(offerChoice);
document.querySelectorAll("#details select").forEach(linkRows);
if (byId("table")) controlTable();
