// The changes that are not saved yet. Each holds the stored row and the edited one, in the JSON of the API.

export const NOUNS = { terminals: "terminal", concentrators: "concentrator", links: "link" };

/** The fields that tell a row from the others of its table. */
export const keyOf = (table, row) => (table === "links" ? { terminal: row.terminal, concentrator: row.concentrator } : { id: row.id });
export const titleOf = (table, row) => Object.values(keyOf(table, row)).join(" to ");

const isPlain = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const sorted = (name, value) => (isPlain(value) ? Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1))) : value);
export const same = (one, other) => JSON.stringify(one, sorted) === JSON.stringify(other, sorted);

const worded = (value) => (value === undefined ? "nothing" : typeof value === "object" ? "another list" : `“${value}”`);

/** Their row, with the fields in which mine differs from the one that both began with. */
function merged(base = {}, mine = {}, theirs = {}, onClash, within) {
  const row = { ...theirs };
  for (const field of Object.keys({ ...base, ...mine }).filter((name) => !same(base[name], mine[name]))) {
    if (isPlain(mine[field] ?? base[field])) {
      row[field] = merged(base[field], mine[field], theirs[field], onClash, field);
      continue;
    }
    if (!same(theirs[field], base[field]) && !same(theirs[field], mine[field])) {
      onClash(within ? { field: within, resource: field } : { field }, worded(theirs[field]), worded(mine[field]));
    }
    if (mine[field] === undefined) {
      delete row[field];
    } else {
      row[field] = mine[field];
    }
  }
  return row;
}

export class Draft {
  #entries = new Map();

  /** @param saved what `text` gave before the page was left or reloaded, or nothing */
  constructor(saved) {
    const { revision, entries = [], units = {}, unitsBefore = {} } = JSON.parse(saved || "{}");
    this.revision = revision;
    /** Only the units that were changed. */
    this.units = units;
    this.unitsBefore = unitsBefore;
    entries.forEach((entry) => this.keep(entry));
  }

  static #key(table, row) {
    return JSON.stringify([table, keyOf(table, row)]);
  }

  get size() {
    return this.#entries.size;
  }

  get isEmpty() {
    return this.size === 0 && same(this.units, {});
  }

  entries(table) {
    return [...this.#entries.values()].filter((entry) => entry.table === table);
  }

  find(table, row) {
    return this.#entries.get(Draft.#key(table, row));
  }

  /** The entry of a stored row, whether it has been changed or not. */
  entryOf(table, stored) {
    return this.find(table, stored) ?? { table, stored, row: structuredClone(stored), removed: false };
  }

  /** Takes note of an entry as it is now. One that changes nothing is forgotten. */
  keep(entry) {
    const key = Draft.#key(entry.table, entry.row);
    if (entry.stored ? entry.removed || !same(entry.stored, entry.row) : !entry.removed) {
      this.#entries.set(key, entry);
    } else {
      this.#entries.delete(key);
    }
  }

  /** Gives a new site another id, also where other rows of the draft name it. */
  rename(entry, id) {
    const old = entry.row.id;
    const fields = entry.table === "terminals" ? ["terminal"] : ["concentrator", "current"];
    const entries = [...this.#entries.values()];
    entry.row.id = id;
    entries.forEach(({ row }) => fields.filter((field) => row[field] === old).forEach((field) => (row[field] = id)));
    this.#entries.clear();
    entries.forEach((each) => this.keep(each));
  }

  /** Lays the changes over a later revision, and returns a sentence for each that clashes with what was saved there. */
  async moveTo(revision, storedUnits, { lookUp, freeId, labelOf }) {
    const clashes = Object.entries(this.units)
      .filter(([unit, mine]) => ![this.unitsBefore[unit], mine].includes(storedUnits[unit]))
      .map(([unit, mine]) => `Unit of ${unit}: they saved “${storedUnits[unit]}”, and you typed “${mine}”. Saving keeps yours.`);
    this.unitsBefore = storedUnits;
    const entries = this.revision === revision ? [] : [...this.#entries.values()];
    for (const entry of entries.filter(({ table, stored }) => table !== "links" && !stored)) {
      const theirs = await lookUp(entry.table, entry.row);
      if (theirs && !same(theirs, entry.row)) {
        this.rename(entry, await freeId(entry.table));
        clashes.push(`They added a ${NOUNS[entry.table]} ${theirs.id} too. Theirs stays, and yours is now ${entry.row.id}.`);
      }
    }
    for (const entry of entries) {
      const { table, row, stored, removed } = entry;
      const title = `${NOUNS[table]} ${titleOf(table, row)}`;
      const theirs = await lookUp(table, row);
      if (stored && !theirs && !removed) {
        clashes.push(`They removed ${title}, which you changed. Saving brings it back, unless you remove it too.`);
      } else if (removed && theirs && !same(stored, theirs)) {
        clashes.push(`They changed ${title}, which you removed. Saving removes it, unless you keep it.`);
      }
      const onClash = (column, their, mine) =>
        removed || clashes.push(`${labelOf(table, column)} of ${title}: they saved ${their}, and you typed ${mine}. Saving keeps yours.`);
      this.keep({ ...entry, stored: theirs, row: theirs ? merged(stored, row, theirs, onClash) : row });
    }
    this.revision = revision;
    return clashes;
  }

  put(table) {
    return this.entries(table).filter((entry) => !entry.removed).map((entry) => entry.row);
  }

  changes(storedUnits) {
    const edits = (table) => ({
      put: this.put(table),
      remove: this.entries(table).filter((entry) => entry.removed).map(({ row }) => (table === "links" ? keyOf(table, row) : row.id)),
    });
    const units = same(this.units, {}) ? undefined : { ...storedUnits, ...this.units };
    return { baseRevision: this.revision, units, ...Object.fromEntries(Object.keys(NOUNS).map((table) => [table, edits(table)])) };
  }

  text() {
    return JSON.stringify({ revision: this.revision, units: this.units, unitsBefore: this.unitsBefore, entries: [...this.#entries.values()] });
  }
}
