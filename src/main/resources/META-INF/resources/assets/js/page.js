// What every page does: local times, menus, small form aids, and word of a lost connection.

import { keepTyped } from "./typed.js";

const DOUBLE_CLICK_MILLISECONDS = 1000;
const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
const moment = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });
const zonedMoment = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeStyle: "long" });
const connection = document.getElementById("connection");

function prepare() {
  for (const time of document.querySelectorAll("time[datetime]")) {
    const date = new Date(time.dateTime);
    time.textContent = (time.closest("[data-zoned]") ? zonedMoment : moment).format(date);
    time.title = zonedMoment.format(date);
  }
  for (const field of document.querySelectorAll("input[name=timeZone]")) {
    field.value ||= zone;
  }
  // On a narrow screen a table scrolls, and the keyboard needs something in it to stand on.
  for (const box of document.querySelectorAll(".scroll:not([tabindex], :has(a, button, input, summary))")) {
    box.tabIndex = 0;
  }
  showChosenParts();
}

// A part with data-when="start=later" is shown only while that field has that value; "!=" turns this round.
function showChosenParts() {
  for (const part of document.querySelectorAll("[data-when]")) {
    const [, name, not, value] = part.dataset.when.match(/^([^!=]+)(!?)=(.*)$/);
    part.hidden = (part.closest("form").elements[name].value === value) === Boolean(not);
  }
}

function addRow(button) {
  const last = button.previousElementSibling;
  const row = last.cloneNode(true);
  row.querySelectorAll("input").forEach((input) => (input.value = ""));
  last.after(row);
  return row;
}

function closeMenus(except) {
  document.querySelectorAll(".menu[open]").forEach((menu) => (menu.open = menu === except));
}

function reportConnection(message) {
  connection.firstElementChild.textContent = message;
  connection.hidden = !message;
}

document.addEventListener("click", ({ target }) => {
  closeMenus(target.closest("a") ? null : target.closest(".menu"));
  if (target.matches("[data-add-row]")) {
    addRow(target).querySelector("input").focus();
  } else if (target.matches("[data-print]")) {
    window.print();
  } else if (!target.closest("a, button") && !String(getSelection())) {
    target.closest("tr")?.querySelector("a[data-row-link]")?.click();
  }
});

// A dot of the plot, or a plan's sentence, stands for the link that selects the plan without leaving the page.
document.addEventListener("click", (event) => {
  const link = document.getElementById(event.target.closest("[data-opens]")?.dataset.opens);
  if (link && !event.ctrlKey && !event.metaKey && !String(getSelection())) {
    event.preventDefault();
    link.click();
  }
});

document.addEventListener("change", ({ target }) => {
  showChosenParts();
  if (target.matches("[data-submits]")) {
    target.form.requestSubmit();
  }
});

document.addEventListener("keydown", ({ key }) => {
  if (key === "Escape") {
    document.querySelector(".menu[open] > summary")?.focus();
    closeMenus(null);
  }
});

let lastPosted = -Infinity;
document.addEventListener("submit", (event) => {
  const { method, dataset } = event.target;
  if (method === "post" && !event.defaultPrevented) {
    const isDoubleClick = Date.now() - lastPosted < DOUBLE_CLICK_MILLISECONDS;
    if (isDoubleClick || (dataset.confirm && !window.confirm(dataset.confirm))) {
      event.preventDefault();
    } else {
      lastPosted = Date.now();
    }
  }
});

// A part that is replaced keeps the place that its tables were scrolled to.
let scrolled = [];
document.addEventListener("htmx:beforeSwap", () => {
  scrolled = [...document.querySelectorAll(".scroll[id]")].map((box) => [box.id, box.scrollTop]);
});
document.addEventListener("htmx:afterSwap", () => {
  scrolled.forEach(([id, top]) => document.getElementById(id)?.scrollTo({ top }));
  reportConnection("");
  prepare();
});

document.addEventListener("htmx:sendError", () => reportConnection("Hubplan does not answer. This page may be out of date."));
document.addEventListener("htmx:responseError", ({ detail }) => {
  const page = new DOMParser().parseFromString(detail.xhr.responseText, "text/html");
  reportConnection(page.getElementById("problem")?.textContent ?? `Hubplan refused the request (${detail.xhr.status}).`);
});

document.querySelectorAll("form[data-keeps]").forEach((form) => keepTyped(form, addRow));
prepare();
document.getElementById("faults")?.focus();
