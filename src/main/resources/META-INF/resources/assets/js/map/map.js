// The map of a page. It stays in place while htmx replaces the page around it, and takes what to show from #map-state.

import { Atlas } from "./atlas.js";
import { joinEditor } from "./draft.js";
import { groupAt } from "./groups.js";
import { PlanLayer } from "./layer.js";
import { project } from "./projection.js";
import { readTheme } from "./theme.js";
import { addTooltip, siteAt } from "./tooltip.js";

const HUES = 10;
const NEIGHBOURS = 4;
const frame = document.getElementById("map");
const state = () => document.getElementById("map-state").dataset;

async function read(address) {
  const response = await fetch(address);
  if (!response.ok) {
    throw new Error(`${address} answered ${response.status}`);
  }
  return response.json();
}

function readPalette() {
  return Array.from({ length: HUES }, (unused, hue) => {
    const probe = L.DomUtil.create("span", `hue-${hue}`, document.body);
    const colour = getComputedStyle(probe).getPropertyValue("--hue");
    probe.remove();
    return colour;
  });
}

function addFitButton(map, fit) {
  const control = L.control({ position: "topleft" });
  control.onAdd = () => {
    const bar = L.DomUtil.create("div", "leaflet-bar");
    const title = "Show the whole network";
    Object.assign(L.DomUtil.create("a", "map-fit", bar), { href: "#", role: "button", title, ariaLabel: title });
    L.DomEvent.disableClickPropagation(bar).on(bar, "click", L.DomEvent.preventDefault).on(bar, "click", fit);
    return bar;
  };
  control.addTo(map);
}

function addTiles(map) {
  const credit = Object.assign(document.createElement("span"), { textContent: frame.dataset.credit });
  L.control.attribution({ prefix: false }).addTo(map);
  L.tileLayer(frame.dataset.tiles, { attribution: credit.innerHTML, maxZoom: 24, maxNativeZoom: 18, referrerPolicy: "strict-origin" }).addTo(map);
}

function createMap(projection, geographic, hasTiles) {
  const map = L.map(frame, { crs: projection.crs, attributionControl: false, trackResize: false, zoomSnap: 0, minZoom: -2, maxZoom: 24 });
  const fit = () => map.fitBounds(projection.bounds, { padding: [28, 28], maxZoom: 17, animate: false });
  fit();
  addFitButton(map, fit);
  if (geographic) {
    L.control.scale({ imperial: false }).addTo(map);
  }
  if (hasTiles) {
    addTiles(map);
  }
  return map;
}

/** Sends the page's form for a site that was clicked, if it has one. */
function choose(formId, field, id) {
  const form = document.getElementById(formId);
  if (form) {
    form.elements[field].value = id;
    form.requestSubmit();
  }
}

/** Shows a terminal that was chosen by name among the concentrators round it, with all those that feed it. */
function zoomToChosen(map, { sites, plan, chosen }) {
  const [x, y] = [sites.terminals.x[chosen], sites.terminals.y[chosen]];
  const distances = sites.concentrators.x.map((siteX, site) => Math.hypot(siteX - x, sites.concentrators.y[site] - y));
  const own = distances[plan.home[chosen]];
  const reach = Math.max(own || 0, ...distances.filter(Number.isFinite).sort().slice(0, NEIGHBOURS));
  if (reach > 0) {
    const places = [-reach, reach].map((offset) => [x + offset, y + offset]);
    for (let site = plan.parent?.[plan.home[chosen]]; site >= 0; site = plan.parent[site]) {
      places.push([sites.concentrators.x[site], sites.concentrators.y[site]]);
    }
    map.fitBounds(places.filter(([east]) => !Number.isNaN(east)).map((place) => map.unproject(place, 0)), { padding: [16, 16], animate: false });
  }
}

/** Shows a concentrator in the middle of all its terminals. */
function zoomToOpened(map, { sites, plan, opened }) {
  const [x, y] = [sites.concentrators.x[opened], sites.concentrators.y[opened]];
  const distance = (table, site) => Math.hypot(table.x[site] - x, table.y[site] - y) || 0;
  const farthest = plan.home.reduce((most, home, terminal) => (home === opened ? Math.max(most, distance(sites.terminals, terminal)) : most), 0);
  const reach = farthest || sites.concentrators.x.map((unused, site) => distance(sites.concentrators, site)).sort().find((away) => away > 0);
  if (reach > 0) {
    map.fitBounds([-reach, reach].map((offset) => map.unproject([x + offset, y + offset], 0)), { padding: [40, 40], animate: false });
  }
}

async function start() {
  let asked = { address: state().plan, plan: read(state().plan) };
  const sites = await read(frame.dataset.sites);
  const projection = project(sites);
  const hasTiles = sites.geographic && Boolean(frame.dataset.tiles);
  const map = createMap(projection, sites.geographic, hasTiles);
  const layer = new PlanLayer().addTo(map);
  if (sites.geographic && !hasTiles && frame.dataset.atlas) {
    layer.atlas = new Atlas(frame.dataset.atlas, projection, () => layer.show(layer.scene));
  }
  const palette = readPalette();
  let clicked = -1;
  readTheme();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
    readTheme();
    palette.splice(0, HUES, ...readPalette());
    layer.show(layer.scene);
  });

  function keepChosenInSight() {
    const chosen = layer.scene?.chosen ?? -1;
    if (chosen >= 0 && !Number.isNaN(sites.terminals.x[chosen])) {
      map.panInside(map.unproject([sites.terminals.x[chosen], sites.terminals.y[chosen]], 0), { padding: [50, 50], animate: false });
    }
  }

  async function refresh() {
    if (asked.address !== state().plan) {
      asked = { address: state().plan, plan: read(state().plan) };
    }
    const { address } = asked;
    const plan = await asked.plan;
    if (address === state().plan) {
      const before = layer.scene?.chosen;
      const capacityOf = (site) => plan.size?.[site]?.capacity ?? sites.capacity[site];
      layer.show({
        sites,
        plan,
        projection,
        palette,
        hasTiles,
        closed: new Set(plan.closed),
        chosen: state().terminal ? sites.terminals.id.indexOf(state().terminal) : -1,
        opened: state().concentrator ? sites.concentrators.id.indexOf(state().concentrator) : -1,
        comparedName: state().compared,
        colourOf: (site) => palette[sites.hue[site]],
        capacityOf,
        shareOf: (site) => (capacityOf(site) > 0 ? plan.load[site] / capacityOf(site) : 0),
        differs: (terminal) => plan.compared[terminal] !== plan.home[terminal] && (plan.compared[terminal] >= 0 || plan.mayLeaveUnserved),
        showsBackups: () => document.getElementById("show-backups")?.checked ?? true,
      });
      const { chosen } = layer.scene;
      if (chosen >= 0 && chosen !== before) {
        document.getElementById("options").scrollIntoView({ block: "nearest" });
        if (chosen !== clicked) {
          map.invalidateSize();
          zoomToChosen(map, layer.scene);
        }
      }
      if (layer.scene.opened >= 0) {
        zoomToOpened(map, layer.scene);
      }
      frame.dataset.drawn = address;
    }
  }

  addTooltip(map, layer);
  map.on("click", ({ layerPoint }) => {
    const { terminal, concentrator } = siteAt(layer, layerPoint, 14);
    if (terminal >= 0) {
      clicked = terminal;
      choose("find-terminal", "terminal", sites.terminals.id[terminal]);
    } else if (concentrator >= 0 && state().opens) {
      const address = new URL(state().opens, location.href);
      address.searchParams.set("concentrator", sites.concentrators.id[concentrator]);
      location.assign(address);
    } else if (concentrator >= 0) {
      choose("find-concentrator", "to", sites.concentrators.id[concentrator]);
    } else if (groupAt(layer.view, layerPoint)) {
      map.setView(map.layerPointToLatLng(layerPoint), map.getZoom() + 2);
    }
  });
  new ResizeObserver(() => {
    map.invalidateSize();
    keepChosenInSight();
  }).observe(frame);
  document.addEventListener("change", ({ target }) => target.id === "show-backups" && layer.show(layer.scene));
  document.addEventListener("htmx:afterSwap", () => refresh().catch(giveUp));
  await refresh();
  if (state().editable) {
    joinEditor(map, layer);
  }
}

// The plan that was drawn last must not pass for the one that was asked for.
function giveUp(failure) {
  frame.querySelector("canvas")?.remove();
  delete frame.dataset.drawn;
  frame.dataset.message = "The map could not be loaded. Reload the page to try again.";
  console.error(failure);
}

start().catch(giveUp);
