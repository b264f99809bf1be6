/* Ticking cases on the home page, and showing the ticked ones side by side. */

function setUpPicker(form) {
  const boxes = all("[name=case]", form);
  const tray = form.querySelector(".tray");

  function update() {
    const names = boxes.filter((box) => box.checked).map((box) => box.value);
    tray.hidden = !names.length;
    tray.querySelector("[role=status]").textContent = names.length > 1 ? `${names.length} cases ticked` : "Tick another";
    tray.querySelector("[type=submit]").disabled = names.length < 2;
    return names;
  }

  const ticked = new Set(asked().getAll("case"));
  for (const box of boxes) box.checked = ticked.has(box.value);
  form.addEventListener("change", () => remember("case", update()));
  tray.querySelector(".plain").addEventListener("click", () => {
    form.reset();
    remember("case", update());
  });
  update();
}

function setUpComparison(table) {
  const boxes = all(".chooser input");
  const columnOf = new Map(boxes.map((box, column) => [box.value, column]));
  const rows = [...table.rows].map((row) => ({ row, label: row.cells[0], cells: [...row.cells].slice(1) }));
  const missing = document.querySelector("[data-missing]");

  function show(names) {
    const columns = names.filter((name) => columnOf.has(name)).map((name) => columnOf.get(name));
    boxes.forEach((box, column) => (box.checked = columns.includes(column)));
    if (!names.length) columns.push(...boxes.keys());
    for (const { row, label, cells } of rows) {
      const shown = columns.map((column) => cells[column]);
      row.replaceChildren(label, ...shown);
      if (!("assumption" in row.dataset)) continue;
      row.querySelector(".differs").hidden = new Set(shown.map((cell) => cell.textContent)).size < 2;
    }
    const unknown = names.filter((name) => !columnOf.has(name));
    missing.hidden = !unknown.length;
    missing.querySelector("span").textContent = unknown.join(", ");
    const currencies = new Set(columns.map((column) => boxes[column].dataset.currency));
    document.querySelector("[data-currencies]").hidden = currencies.size < 2;
    table.parentElement.hidden = !columns.length;
  }

  const chosen = () => [...new Set(asked().getAll("case"))];
  document.querySelector(".chooser").addEventListener("change", ({ target }) => {
    const others = chosen().filter((name) => name !== target.value && columnOf.has(name));
    remember("case", target.checked ? [...others, target.value] : others);
    show(chosen());
  });
  show(chosen());
}

all("[data-picker]").forEach(setUpPicker);
all("[data-compare]").forEach(setUpComparison);
