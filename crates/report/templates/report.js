// Sorts, filters and pages the table of polytopes. Only one page of rows is in the document at a time.

const VERDICTS = ["violated", "refuted", "inconclusive", "holds", "not-applicable"];
const VERDICT_COLUMN = 2;

const byId = (id) => document.getElementById(id);
const body = byId("table").tBodies[0];
const headings = [...byId("table").tHead.rows[0].cells];
const pageSize = body.rows.length;
const rows = [...body.rows, ...byId("later").content.children];
const collator = new Intl.Collator("en", { numeric: true });

let sorted = rows;
let matching = rows;
let first = 0;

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
