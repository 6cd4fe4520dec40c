// Keeps what was typed in a form marked data-keeps: in the page's place in history, for Back and reload, and on the way
// through a link marked data-takes-typed, for the form that it leads to.
const HANDED_OVER = "typed";

const isTick = (field) => field.type === "checkbox" || field.type === "radio";

function fieldsByName(form) {
  return Map.groupBy([...form.elements].filter((field) => field.name && field.type !== "hidden" && !field.matches("button")), (field) => field.name);
}

function read(form) {
  const values = (fields) => fields.filter((field) => !isTick(field) || field.checked).map((field) => field.value);
  return Object.fromEntries([...fieldsByName(form)].map(([name, fields]) => [name, values(fields)]));
}

function write(form, typed, addRow) {
  for (const button of form.querySelectorAll("[data-add-row]")) {
    const { name } = button.previousElementSibling.querySelector("input");
    for (let rows = form.querySelectorAll(`[name="${name}"]`).length; rows < typed[name]?.length; rows++) {
      addRow(button);
    }
  }
  for (const [name, fields] of fieldsByName(form)) {
    (typed[name] ? fields : []).forEach((field, index) => {
      const [property, value] = isTick(field) ? ["checked", typed[name].includes(field.value)] : ["value", typed[name][index] ?? ""];
      if (field[property] !== value) {
        field[property] = value;
        for (let part = field.closest("details"); part; part = part.parentElement.closest("details")) {
          part.open = true;
        }
      }
    });
  }
}

export function keepTyped(form, addRow) {
  // It includes the fields that only the form before had, so that a way back to that form finds them too.
  const earlier = history.state?.typed ?? JSON.parse(sessionStorage.getItem(HANDED_OVER)) ?? {};
  sessionStorage.removeItem(HANDED_OVER);
  write(form, earlier, addRow);
  const typed = () => ({ ...earlier, ...read(form) });
  const remember = () => history.replaceState({ typed: typed() }, "");
  form.addEventListener("change", remember);
  window.addEventListener("beforeunload", remember);
  document.addEventListener("click", ({ target, ctrlKey, metaKey }) => {
    if (target.closest("[data-takes-typed] a") && !ctrlKey && !metaKey) {
      const all = typed();
      // A run has one config, and a study several.
      sessionStorage.setItem(HANDED_OVER, JSON.stringify({ configs: all.config, config: all.configs?.slice(0, 1), ...all }));
    }
  });
}
