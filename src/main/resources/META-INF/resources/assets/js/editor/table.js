// Shows rows as fields to type in. Their text comes from users' files, so it is only ever set as text.

import { NOUNS, same, titleOf } from "./draft.js";

const AXES = { x: "X", y: "Y", lat: "Latitude", lon: "Longitude" };
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const UNLIMITED = 1e15;

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function columnsOf(table, { axes, resources }) {
  const text = (field, label) => ({ field, label, isText: true });
  const number = (field, label) => ({ field, label });
  const equipment = (column) => ({ ...column, ofSize: true });
  const amounts = (field, label) => resources.map((resource) => ({ field, resource, label: `${label} for ${resource}` }));
  const position = axes.map((axis) => number(axis, AXES[axis]));
  return {
    terminals: [text("name", "Name"), number("demand", "Demand"), ...amounts("demands", "Demand"), text("current", "Concentrator today"), ...position],
    concentrators: [
      text("name", "Name"),
      ...[number("capacity", "Capacity"), number("openingCost", "Opening cost"), ...amounts("capacities", "Capacity")].map(equipment),
      { ...text("installed", "Installed"), hint: "yes, or a size" },
      ...[number("runningCost", "Running cost"), number("loadCost", "Cost per unit of load")].map((column) => ({ ...column, alsoOfSize: true })),
      ...position,
      number("maxTerminals", "Most terminals"),
      number("minLoad", "Least load"),
      text("zone", "Zone"),
    ],
    links: [number("cost", "Cost"), number("demand", "Demand"), ...amounts("demands", "Demand")],
  }[table];
}

export function labelOf(table, { field, resource }, layout) {
  return columnsOf(table, layout).find((column) => column.field === field && column.resource === resource)?.label ?? "Sizes";
}

function headingOf({ field, label }, { units }) {
  const unit = ["demand", "capacity", "minLoad"].includes(field) ? units.demand : field.endsWith("Cost") && units.cost;
  return unit ? `${label} (${unit})` : label;
}

const own = (object, name) => (object && Object.hasOwn(object, name) ? object[name] : undefined);
const read = (row, { field, resource }) => (resource ? own(row?.[field], resource) : row?.[field]);

/** What is no number stays as it was typed, for the server to refuse by name. */
function write(row, { field, resource, isText }, typed) {
  const isUnlimited = field === "capacity" && typed.toLowerCase() === "unlimited";
  const isNumber = !isText && NUMBER.test(typed) && Number.isFinite(Number(typed));
  let value = isUnlimited ? UNLIMITED : isNumber ? Number(typed) : typed || undefined;
  if (field === "installed" && !row.sizes?.some(({ name }) => name === typed)) {
    value = /^(yes|true)$/i.test(typed) ? true : /^(no|false)$/i.test(typed) ? undefined : value;
  }
  if (resource) {
    const amounts = Object.entries({ ...row[field], [resource]: value }).filter(([, amount]) => amount !== undefined);
    value = amounts.length > 0 ? Object.fromEntries(amounts) : undefined;
  }
  if (value === undefined) {
    delete row[field];
  } else {
    row[field] = value;
  }
}

function cell(entry, row, stored, column, title, actions) {
  const value = read(row, column);
  const input = element("input", {
    name: column.field,
    value: column.field === "capacity" && value === UNLIMITED ? "unlimited" : value === true ? "yes" : (value ?? ""),
    title: column.hint ?? "",
    disabled: entry.removed,
    autocomplete: "off",
    ariaLabel: `${column.label} of ${title}`,
  });
  const mark = () => input.classList.toggle("changed", !same(read(row, column), read(stored, column)));
  mark();
  input.addEventListener("input", () => {
    write(row, column, input.value.trim());
    mark();
    actions.typed(entry);
  });
  return element("td", {}, input);
}

function button(text, title, entry, actions, change) {
  const onclick = () => {
    change();
    actions.reshaped(entry);
  };
  return element("button", { type: "button", className: "small", ariaLabel: `${text}: ${title}`, onclick }, text);
}

/** A concentrator's first size takes over its equipment, and its last gives that back. */
function addSize(row) {
  const { capacity, openingCost, capacities } = row.sizes?.at(-1) ?? row;
  row.sizes = [...(row.sizes ?? []), structuredClone({ name: `size ${(row.sizes?.length ?? 0) + 1}`, capacity, openingCost, capacities })];
  ["capacity", "openingCost", "capacities"].forEach((field) => delete row[field]);
}

function removeSize(row, index) {
  const [{ capacity, openingCost, capacities }] = row.sizes.splice(index, 1);
  if (row.sizes.length === 0) {
    delete row.sizes;
    Object.assign(row, { capacity, openingCost, capacities });
  }
}

function sizeRows(entry, columns, actions) {
  return (entry.removed ? [] : (entry.row.sizes ?? [])).map((size, index) => {
    const title = `size ${index + 1} of ${entry.row.id}`;
    const stored = entry.stored?.sizes?.[index];
    return element(
      "tr",
      {},
      element("th", { scope: "row" }, element("small", {}, `Size ${index + 1}`)),
      element("td", {}, button("Remove", title, entry, actions, () => removeSize(entry.row, index))),
      ...columns.map((column) => (column.ofSize || column.alsoOfSize || column.field === "name" ? cell(entry, size, stored, column, title, actions) : element("td"))),
    );
  });
}

/** The row is not drawn again, which would take the focus from the cell that was tabbed to. */
function idField(entry, actions) {
  const input = element("input", { name: "id", value: entry.row.id, autocomplete: "off", ariaLabel: `Id of ${entry.row.id}` });
  input.addEventListener("change", async () => {
    const old = entry.row.id;
    await actions.renamed(entry, input.value.trim());
    input.value = entry.row.id;
    for (const part of input.closest("table")?.querySelectorAll("[aria-label]") ?? []) {
      if (part.ariaLabel.endsWith(` ${old}`)) {
        part.ariaLabel = part.ariaLabel.slice(0, -old.length) + entry.row.id;
      }
    }
  });
  return input;
}

function rowsOf(entry, columns, isChosen, actions) {
  const { table, row, stored, removed } = entry;
  const title = titleOf(table, row);
  const badge = removed || !stored ? [element("span", { className: "badge" }, removed ? "Removed" : "New")] : [];
  const buttons = [button(removed ? "Keep" : "Remove", title, entry, actions, () => (entry.removed = !removed))];
  if (table === "concentrators" && !removed) {
    buttons.push(button("Add a size", title, entry, actions, () => addSize(row)));
  }
  const line = element(
    "tr",
    { className: removed ? "removed" : "", ariaCurrent: String(isChosen) },
    element("th", { scope: "row" }, stored || table === "links" ? title : idField(entry, actions), ...badge),
    element("td", {}, element("span", { className: "row" }, ...buttons)),
    ...columns.map((column) => (column.ofSize && row.sizes ? element("td") : cell(entry, row, stored, column, title, actions))),
  );
  line.addEventListener("focusin", () => actions.chosen(entry, line));
  return [line, ...sizeRows(entry, columns, actions)];
}

export function showTable(target, table, entries, layout, chosen, actions) {
  const columns = columnsOf(table, layout);
  const headings = [table === "links" ? "Link" : "Id", "Actions", ...columns.map((column) => headingOf(column, layout))];
  const isChosen = ({ row }) => chosen?.table === table && titleOf(table, chosen.row) === titleOf(table, row);
  target.ariaLabel = `The ${NOUNS[table]}s`;
  target.replaceChildren(
    element("thead", {}, element("tr", {}, ...headings.map((heading) => element("th", { scope: "col" }, heading)))),
    element("tbody", {}, ...entries.flatMap((entry) => rowsOf(entry, columns, isChosen(entry), actions))),
  );
}
