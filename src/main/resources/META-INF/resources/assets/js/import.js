// The drop zones of the import page.

const form = document.getElementById("import");
const TABLES = { sizes: /sizes|catalog/i, links: /link|distance|matrix|cost/i, concentrators: /concentrator|hub|cent(re|er)|facilit|warehouse|depot|plant/i, terminals: /terminal|customer|client|demand/i };

const ROUTES = /route|road|street|duct|trench/i;

function showFiles() {
  for (const zone of form.querySelectorAll(".drop")) {
    const file = zone.querySelector("input").files[0];
    zone.classList.toggle("filled", Boolean(file));
    zone.classList.remove("aimed-at");
    zone.querySelector("output").textContent = file?.name ?? "";
  }
}

function put(input, file) {
  const transfer = new DataTransfer();
  if (file) {
    transfer.items.add(file);
  }
  input.files = transfer.files;
}

// Several files at once are one table each. Their names say which; the others take the places that are left.
function shareOut(files) {
  const free = ["terminals", "concentrators", "links", "sizes"];
  const take = (table, file) => put(form.elements[free.splice(free.indexOf(table), 1)[0]], file);
  const routes = files.find((file) => ROUTES.test(file.name) && !/\.(csv|tsv|xlsx)$/i.test(file.name));
  if (routes) {
    put(form.elements.routes, routes);
    document.getElementById("prepare").open = true;
  }
  const unnamed = files.filter((file) => {
    if (file === routes) {
      return false;
    }
    const table = Object.keys(TABLES).find((name) => free.includes(name) && TABLES[name].test(file.name));
    if (table) {
      take(table, file);
    }
    return !table;
  });
  unnamed.slice(0, free.length).forEach((file) => take(free[0], file));
  put(form.elements.file, null);
}

// In the capturing phase, so that the files are in their places before htmx sends the form.
form.addEventListener(
  "change",
  ({ target }) => {
    if (target.type === "file") {
      if (target.files.length > 1) {
        shareOut([...target.files]);
      }
      const table = target.name === "file" ? "" : target.name;
      form.querySelectorAll(`select[id^="column-${table}"]`).forEach((choice) => (choice.value = ""));
      showFiles();
    }
  },
  true,
);

// Sets the control of this name to the value, or leads to it where the planner has a figure to type.
function choose(name, value) {
  const controls = [...form.querySelectorAll(`[name="${name}"]`)];
  const control =
    controls.find((one) => [one, ...(one.options ?? [])].some((offer) => offer.value === value && value)) ??
    controls.find((one) => one.type === "text");
  if (!control) {
    document.getElementById("understood").append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
    return;
  }
  Object.assign(control, { value, checked: true });
  control.closest("details")?.setAttribute("open", "");
  if (!value) {
    control.focus();
  }
}

form.addEventListener("click", ({ target }) => {
  const options = [...(target.closest("[data-reading]")?.querySelectorAll("data") ?? [])];
  options.forEach((option) => choose(option.dataset.name, option.value));
  if (options.length > 0 && options.every((option) => option.value)) {
    target.dispatchEvent(new Event("change", { bubbles: true }));
  }
});

// A control that an error or a warning names must not stay folded away.
form.addEventListener("htmx:afterSettle", () => {
  const advice = document.getElementById("understood").textContent;
  for (const label of form.querySelectorAll("details label")) {
    if (advice.includes(`“${label.textContent.replace(" (optional)", "")}”`)) {
      label.closest("details").open = true;
    }
  }
});

for (const zone of form.querySelectorAll(".drop")) {
  const input = zone.querySelector("input");
  input.addEventListener("dragenter", () => zone.classList.add("aimed-at"));
  input.addEventListener("dragleave", () => zone.classList.remove("aimed-at"));
  zone.querySelector("button").addEventListener("click", () => {
    put(input, null);
    input.focus();
    input.dispatchEvent(new Event("change", { bubbles: true }));
  });
}

showFiles();
