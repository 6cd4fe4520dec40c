// The page on which a network is edited. It fetches a few rows at a time, and posts its draft as the API's changes.

import { Draft, NOUNS, keyOf, same, titleOf } from "./draft.js";
import { save } from "./save.js";
import { element, labelOf, showTable } from "./table.js";

const PAGE_SIZE = 15;
const byId = (id) => document.getElementById(id);
const { address, coordinates } = byId("editor").dataset;
const unitFields = [...document.querySelectorAll("[data-unit]")];
const storedUnits = Object.fromEntries(unitFields.map((field) => [field.dataset.unit, field.defaultValue]));
const layout = { units: storedUnits, axes: coordinates.split(" ").filter(Boolean), resources: [...byId("resources").options].map((option) => option.value) };
const form = byId("save");
const draft = new Draft(history.state?.draft);
const view = { table: "terminals", page: 0, chosen: null, pinned: null, asked: 0, saving: false, leaving: false };

async function read(path, parameters) {
  const response = await fetch(`${address}/${path}?${new URLSearchParams(parameters)}`);
  if (!response.ok) {
    throw new Error(response.status === 400 ? "That place is outside this network’s coordinate system." : `Hubplan refused the request (${response.status}).`);
  }
  return response.json();
}

const lookUp = async (table, row) => (await read("rows", { table, ...keyOf(table, row) })).rows[0];

/** Runs a step of the page, and says so if it fails. The draft is not lost by that. */
function attempt(step) {
  byId("editor-message").textContent = "";
  return step().catch((failure) => void (byId("editor-message").textContent = failure.message));
}

// Steps that take an id wait for each other, and saving waits for them.
let steps = Promise.resolve();
const inTurn = (step) => (steps = steps.then(() => attempt(step)));

function markMap() {
  const sites = ["terminals", "concentrators"].flatMap((table) => draft.entries(table));
  const mark = ({ table, row, removed, drawnAt }) => ({ table, id: row.id, removed, place: drawnAt ?? null, own: [row.lon ?? row.x, row.lat ?? row.y], inDegrees: "lon" in row });
  document.dispatchEvent(new CustomEvent("map:draft", { detail: { marks: sites.map(mark), chosen: view.chosen && mark(view.chosen) } }));
}

function noteChanges() {
  form.elements.changes.value = JSON.stringify(draft.changes(storedUnits));
  for (const [table, noun] of Object.entries(NOUNS)) {
    form.elements[table].value = draft.put(table).map((row) => `${noun} ${titleOf(table, row).replace(/\s/g, " ")}`).join("\n");
  }
  byId("save-revision").disabled = draft.isEmpty;
  byId("change-count").textContent = `${draft.size || "No"} ${draft.size === 1 ? "row" : "rows"} changed${same(draft.units, {}) ? "" : "; new units"}`;
  markMap();
}

const actions = {
  typed(entry) {
    draft.keep(entry);
    noteChanges();
  },
  reshaped(entry) {
    actions.typed(entry);
    attempt(async () => {
      await show();
      byId("rows").querySelector('[aria-current="true"] button')?.focus();
    });
  },
  renamed: (entry, id) =>
    inTurn(async () => {
      if (!id || draft.find(entry.table, { id }) || (await lookUp(entry.table, { id }))) {
        throw new Error(id ? `There is already a ${NOUNS[entry.table]} ${id}.` : "A site needs an id.");
      }
      draft.rename(entry, id);
      noteChanges();
    }),
  chosen(entry, line) {
    view.chosen = entry;
    byId("rows").querySelectorAll("tbody tr").forEach((row) => (row.ariaCurrent = String(row === line)));
    markMap();
  },
};

/** The site that was last clicked on the map comes first, then new rows, then a page of those stored. */
async function show() {
  const { table, page, pinned } = view;
  const asked = ++view.asked;
  const onlyChanged = byId("only-changed").checked;
  const { rows, total } = onlyChanged ? { rows: [], total: 0 } : await read("rows", { table, page, find: byId("find-row").value });
  if (asked === view.asked) {
    const drafted = draft.entries(table).filter((entry) => onlyChanged || !entry.stored).reverse();
    const all = [...(pinned?.table === table ? [pinned] : []), ...drafted.map(({ row }) => ({ row })), ...rows.map((stored) => ({ row: stored, stored }))];
    const entries = all.map(({ row, stored }) => draft.find(table, row) ?? (stored && draft.entryOf(table, stored))).filter(Boolean);
    const distinct = new Map(entries.map((entry) => [JSON.stringify(keyOf(table, entry.row)), entry]));
    showTable(byId("rows"), table, [...distinct.values()], layout, view.chosen, actions);
    const first = page * PAGE_SIZE;
    byId("row-count").textContent = total > 0 ? `${first + 1} to ${first + rows.length} of ${total.toLocaleString("en")}` : distinct.size > 0 ? "" : "Nothing found.";
    byId("previous").hidden = onlyChanged || page === 0;
    byId("next").hidden = first + rows.length >= total;
  }
}

function openTable(table) {
  Object.assign(view, { table, page: 0 });
  document.querySelectorAll("[data-table]").forEach((tab) => (tab.ariaPressed = String(tab.dataset.table === table)));
  const keys = table === "links" ? { terminal: "Terminal’s id", concentrator: "Concentrator’s id" } : { id: "New id" };
  byId("new-row").replaceChildren(
    ...Object.entries(keys).map(([name, label]) => element("input", { name, placeholder: label, ariaLabel: label, required: true, pattern: ".*\\S.*", autocomplete: "off" })),
    element("button", {}, `Add the ${NOUNS[table]}`),
  );
  return show();
}

async function bringUp(entry) {
  view.chosen = view.pinned = entry;
  noteChanges();
  await (entry.table === view.table ? show() : openTable(entry.table));
}

async function add(table, row, drawnAt) {
  const stored = await lookUp(table, row);
  const known = draft.find(table, row) ?? (stored && draft.entryOf(table, stored));
  const entry = known ?? { table, row, removed: false, drawnAt };
  draft.keep(entry);
  await bringUp(entry);
  byId("rows").querySelector("input:not([name=id])")?.focus();
  if (known) {
    throw new Error(`There is already a ${NOUNS[table]} ${titleOf(table, row)}. It is in the first row.`);
  }
}

async function freeId(table) {
  for (let number = (await read("rows", { table })).total + 1; ; number++) {
    const row = { id: `${table === "terminals" ? "T" : "C"}${number}` };
    if (!draft.find(table, row) && !(await lookUp(table, row))) {
      return row.id;
    }
  }
}

async function useMap({ site, place }) {
  const tool = document.querySelector("[name=tool]:checked").value;
  if (tool === "choose") {
    if (site) {
      await bringUp(draft.find(site.table, site) ?? draft.entryOf(site.table, await lookUp(site.table, site)));
    }
    return;
  }
  const position = await read("position", { x: place[0], y: place[1] });
  if (tool !== "move") {
    await add(tool, { id: await freeId(tool), ...position }, place);
  } else if (view.chosen && view.chosen.table !== "links") {
    const entry = draft.find(view.chosen.table, view.chosen.row) ?? view.chosen;
    Object.assign(entry.row, position);
    entry.drawnAt = place;
    draft.keep(entry);
    await bringUp(entry);
  } else {
    throw new Error("Choose a site first, on the map or in the table.");
  }
}

function turnTo(page) {
  Object.assign(view, { page, pinned: null });
  attempt(show);
}

document.addEventListener("map:click", ({ detail }) => inTurn(() => useMap(detail)));
document.addEventListener("map:ready", markMap);
document.querySelectorAll("[data-table]").forEach((tab) => (tab.onclick = () => attempt(() => openTable(tab.dataset.table))));
byId("find-row").oninput = byId("only-changed").onchange = () => turnTo(0);
byId("previous").onclick = () => turnTo(Math.max(0, view.page - 1));
byId("next").onclick = () => turnTo(view.page + 1);
byId("new-row").onsubmit = (event) => {
  event.preventDefault();
  const row = Object.fromEntries([...new FormData(event.target)].map(([name, value]) => [name, value.trim()]));
  event.target.reset();
  attempt(() => add(view.table, row));
};
for (const field of unitFields) {
  field.value = draft.units[field.dataset.unit] ?? field.defaultValue;
  field.oninput = () => {
    draft.units[field.dataset.unit] = field.value.trim() === field.defaultValue ? undefined : field.value;
    noteChanges();
  };
}
// The draft stays with this page's place in the browser's history, so a reload and Back both find it.
const remember = () => history.replaceState({ draft: draft.isEmpty ? undefined : draft.text() }, "");

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const wasFine = !byId("editor-message").textContent;
  await steps;
  if (!view.saving && !(wasFine && byId("editor-message").textContent)) {
    view.saving = true;
    remember();
    const next = await save(form, byId("save-notices"), draft.revision);
    view.saving = view.leaving = Boolean(next);
    next?.();
  }
});
window.addEventListener("beforeunload", (event) => {
  if (!view.leaving) {
    remember();
    draft.isEmpty || event.preventDefault();
  }
});

attempt(async () => {
  const [before, now] = [draft.revision, Number(byId("editor").dataset.revision)];
  const clashes = await draft.moveTo(now, storedUnits, { lookUp, freeId, labelOf: (table, column) => labelOf(table, column, layout) });
  if (before < now && !draft.isEmpty) {
    const notice = byId("overtaken");
    notice.querySelector("a").search = `from=${before}&to=${now}`;
    notice.querySelector("ul").append(...clashes.map((clash) => element("li", {}, clash)));
    notice.hidden = false;
    notice.focus();
  }
  byId("only-changed").checked = draft.size > 0;
  noteChanges();
  await openTable(Object.keys(NOUNS).find((table) => draft.entries(table).length > 0) ?? "terminals");
});
