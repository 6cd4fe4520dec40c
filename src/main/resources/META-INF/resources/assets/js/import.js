// The drop zones of the import page, and the buttons that answer its doubts.

const form = document.getElementById("import");
const zones = [...form.querySelectorAll(".drop")];

function showFiles() {
  for (const zone of zones) {
    const file = zone.querySelector("input").files[0];
    zone.classList.toggle("filled", Boolean(file));
    zone.classList.remove("aimed-at");
    zone.querySelector("output").textContent = file?.name ?? "";
    if (file) {
      unfold(zone);
    }
  }
  document.getElementById("swap").hidden = !fileOf("terminals") && !fileOf("concentrators");
}

function unfold(control) {
  control.closest("details")?.setAttribute("open", "");
}

function fileOf(part) {
  return form.elements[part].files[0];
}

function put(part, file) {
  const transfer = new DataTransfer();
  if (file) {
    transfer.items.add(file);
  }
  form.elements[part].files = transfer.files;
}

function preview() {
  showFiles();
  document.getElementById("controls").dispatchEvent(new Event("change"));
}

// A table that gives way to another takes its column corrections along. One that is chosen again keeps them.
function forgetColumns(part) {
  for (const choice of form.querySelectorAll("[name=column]")) {
    if (part === "file" || choice.value.startsWith(`${part}.`)) {
      choice.value = "";
    }
  }
}

// A copy is stored as it was shown, whatever happens on disk. And the browser reports the same path as a new choice.
async function copyOf(file) {
  return new File([await file.arrayBuffer()], file.name);
}

// The server tells from their content which table each file is.
async function shareOut(files) {
  const body = new FormData();
  body.append("formToken", form.elements.formToken.value);
  files.forEach((file, index) => body.append(`file${index}`, file));
  const response = await fetch("/networks/import/places", { method: "POST", body }).catch(() => null);
  const parts = response?.ok ? await response.json() : ["file"];
  // One table is no new network, unless it is a matrix that names all sites.
  const whole = files.length === 1 && parts[0] === "links" && !form.elements.networkId && !fileOf("terminals");
  put("file", null);
  files.forEach((file, index) => parts[index] && put(whole ? "file" : parts[index], file));
  const left = files.filter((file, index) => !parts[index]).map((file) => file.name);
  const notice = document.getElementById("unplaced");
  notice.hidden = left.length === 0;
  notice.textContent = `No place was left for ${left.join(", ")}. Drop each on its table, if it is needed.`;
}

for (const zone of zones) {
  const input = zone.querySelector("input");
  input.addEventListener("dragenter", () => zone.classList.add("aimed-at"));
  input.addEventListener("dragleave", () => zone.classList.remove("aimed-at"));
  input.addEventListener("change", async (event) => {
    event.stopPropagation();
    const store = document.getElementById("store");
    store.disabled = true;
    try {
      const files = await Promise.all([...input.files].map(copyOf));
      await (input.name === "file" && files.length > 0 ? shareOut(files) : put(input.name, files[0]));
    } finally {
      store.disabled = false;
      preview();
    }
  });
  zone.querySelector("button").addEventListener("click", () => {
    put(input.name, null);
    forgetColumns(input.name);
    input.focus();
    preview();
  });
}

document.getElementById("swap").addEventListener("click", () => {
  const [terminals, concentrators] = [fileOf("terminals"), fileOf("concentrators")];
  put("terminals", concentrators);
  put("concentrators", terminals);
  ["terminals", "concentrators"].forEach(forgetColumns);
  preview();
});

// Sets the control of this name to the value, or leads to it where the planner has a figure to type.
function choose(name, value) {
  const controls = [...form.querySelectorAll(`[name="${name}"]`)];
  const control =
    controls.find((one) => [one, ...(one.options ?? [])].some((offer) => value && offer.value === value)) ??
    controls.find((one) => one.type === "text");
  if (!control) {
    document.getElementById("understood").append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
    return;
  }
  Object.assign(control, { value, checked: true });
  unfold(control);
  if (!value) {
    control.focus();
  }
}

form.addEventListener("click", ({ target }) => {
  const options = [...(target.closest("[data-reading]")?.querySelectorAll("data") ?? [])];
  options.forEach((option) => choose(option.dataset.name, option.value));
  if (options.length > 0 && options.every((option) => option.value)) {
    preview();
  }
});

// An answer that is older than the last correction would undo it. The next one is already queued.
let outdated = false;
form.addEventListener("change", () => (outdated = true), true);
form.addEventListener("htmx:beforeRequest", () => (outdated = false));
form.addEventListener("htmx:beforeSwap", ({ detail }) => (detail.shouldSwap &&= !outdated));

// A control that an error or a warning names must not stay folded away.
form.addEventListener("htmx:afterSettle", () => {
  const advice = document.getElementById("understood").textContent;
  for (const label of form.querySelectorAll("details label")) {
    if (advice.includes(`“${label.textContent.replace(" (optional)", "")}”`)) {
      unfold(label);
    }
  }
});

showFiles();
