/* Ticking cases on the home page, and showing the ticked ones side by side. */

function setUpPicker(form) {
  const boxes = all("[name=case]", form);
  const tray = form.querySelector(".tray");

  function update() {
    const count = boxes.filter((box) => box.checked).length;
    tray.hidden = count === 0;
    tray.querySelector("[role=status]").textContent = count === 1 ? "Tick another case" : `${count} cases ticked`;
    tray.querySelector("[type=submit]").disabled = count < 2;
  }

  for (const box of boxes) box.hidden = false;
  form.addEventListener("change", update);
  form.addEventListener("reset", () => setTimeout(update));
  addEventListener("pageshow", () => setTimeout(update)); // the browser restores ticks after Back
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
  for (const element of all("[data-scripted]")) element.hidden = false;
  show(chosen());
}

all("[data-picker]").forEach(setUpPicker);
all("[data-compare]").forEach(setUpComparison);
