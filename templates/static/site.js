/* Search, filter and sort rows that are already in the page. Text is only ever set with textContent. */
"use strict";

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const asked = () => new URLSearchParams(location.search);

/* Keeps a choice in the address, so that it can be shared and survives the Back button. */
function remember(name, values) {
  const query = asked();
  query.delete(name);
  for (const value of values) if (value) query.append(name, value);
  const url = new URL(location.href);
  url.search = query;
  history.replaceState(null, "", url);
}

/* Whatever its case, accents, hyphens or underscores. */
const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/ı/g, "i").replace(/[-_]/g, " ");

/* A row is found by its text, and by the data-words of itself or its group. */
const wordsOf = (row) => folded(`${row.textContent} ${row.closest("[data-words]")?.dataset.words ?? ""}`);

function setUpFilters(form) {
  const controls = all("input, select", form);
  const choices = all("select", form);
  const search = form.elements.q;
  const noMatch = document.querySelector("[data-no-match]");
  const rows = all("[data-row]").map((row) => [row, wordsOf(row)]);

  function apply() {
    const words = folded(search.value).split(/\s+/);
    let shown = 0;
    for (const [row, text] of rows) {
      const chosen = choices.every((choice) => !choice.value || row.dataset[choice.name] === choice.value);
      row.hidden = !(chosen && words.every((word) => text.includes(word)));
      if (!row.hidden) shown += 1;
    }
    for (const group of all("[data-group]")) group.hidden = !group.querySelector("[data-row]:not([hidden])");
    for (const table of all("[data-row] details")) {
      table.open = Boolean(search.value.trim()) && words.every((word) => wordsOf(table).includes(word));
    }
    const total = `${rows.length} ${rows.length === 1 ? form.dataset.noun : form.dataset.plural}`;
    form.querySelector("[role=status]").textContent = shown === rows.length ? total : `${shown} of ${total}`;
    noMatch.hidden = shown > 0;
  }

  for (const control of controls) {
    control.value = asked().get(control.name) ?? "";
    if (control.selectedIndex < 0) control.value = "";
  }
  form.addEventListener("input", ({ target }) => {
    remember(target.name, [target.value]);
    apply();
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  noMatch.querySelector("button").addEventListener("click", () => {
    form.reset();
    for (const control of controls) remember(control.name, []);
    apply();
    search.focus();
  });
  apply();
}

/* A cell sorts by data-text or data-value. One with neither comes last, and unlike units stay apart. */
function sortRows(heading, direction) {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const body = heading.closest("table").tBodies[0];
  const rows = [...body.rows].map((row) => ({ row, ...row.cells[heading.cellIndex].dataset }));
  const blank = (cell) => (cell.text ?? cell.value) === undefined;
  rows.sort((a, b) => {
    if (blank(a) || blank(b)) return blank(a) - blank(b);
    return compare(a.unit ?? "", b.unit ?? "") || direction * (a.text ? compare(a.text, b.text) : a.value - b.value);
  });
  body.append(...rows.map(({ row }) => row));
}

function setUpSorting(headings) {
  /* "npv" is ascending and "-npv" descending. */
  function sortBy(order) {
    const descending = order.startsWith("-");
    for (const heading of headings) {
      heading.removeAttribute("aria-sort");
      if (heading.dataset.sort !== order.replace(/^-/, "")) continue;
      heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
      sortRows(heading, descending ? -1 : 1);
    }
  }

  for (const heading of headings) {
    const button = document.createElement("button");
    button.type = "button";
    button.append(...heading.childNodes);
    heading.append(button);
    heading.closest("table").classList.add("sortable");
    button.addEventListener("click", () => {
      const now = heading.getAttribute("aria-sort");
      const descending = now ? now === "ascending" : heading.cellIndex > 0;
      const order = (descending ? "-" : "") + heading.dataset.sort;
      remember("sort", [order]);
      sortBy(order);
    });
  }
  sortBy(asked().get("sort") ?? "case");
}

for (const control of all("[data-scripted]")) control.hidden = false;
all("[data-filters]").forEach(setUpFilters);
setUpSorting(all("[data-sort]"));
