// What the pointer is over. Names come from users' files, so they are only ever set as text.

import { trenchAt } from "./design.js";
import { aboutGroup, groupAt } from "./groups.js";

const UNLIMITED = 1e15;
const number = new Intl.NumberFormat("en", { maximumSignificantDigits: 7 });
const demand = (amount) => number.format(amount) + document.getElementById("map").dataset.demandUnit;

function title(table, site) {
  return table.name[site] === null ? table.id[site] : `${table.name[site]} (${table.id[site]})`;
}

function aboutTerminal({ sites, plan, comparedName }, terminal) {
  const [home, other] = [plan.home[terminal], plan.compared?.[terminal] ?? -1];
  return [
    title(sites.terminals, terminal),
    sites.demand[terminal] !== null && `Demand ${demand(sites.demand[terminal])}`,
    home >= 0 ? `On ${title(sites.concentrators, home)}` : plan.mayLeaveUnserved ? "Unserved" : "On no concentrator",
    plan.backup?.[terminal] >= 0 && `Backup on ${title(sites.concentrators, plan.backup[terminal])}`,
    other >= 0 && other !== home && `${comparedName}: on ${title(sites.concentrators, other)}`,
  ];
}

function aboutConcentrator(scene, site) {
  const { sites, plan } = scene;
  const load = `Load ${demand(plan.load[site])}`;
  const capacity = scene.capacityOf(site);
  return [
    title(sites.concentrators, site),
    sites.tier && `Tier ${sites.tier[site]}`,
    plan.parent?.[site] >= 0 && `Fed by ${title(sites.concentrators, plan.parent[site])}`,
    plan.size?.[site] && `Size ${plan.size[site].name}`,
    capacity >= UNLIMITED ? `${load}, no limit` : `${load} of ${demand(capacity)} (${Math.round(100 * scene.shareOf(site))}%)`,
    ...(plan.resources?.[site] ?? []),
    scene.closed.has(site) && "Closed",
  ];
}

function aboutTrench({ cables, demandCut }) {
  const counts = cables.map((count, index) => count > 0 && `${number.format(count)} ${count === 1 ? "cable" : "cables"} into tier ${index + 1}`);
  return ["Trench", ...counts, `A cut here takes out a demand of ${demand(demandCut)}`];
}

/** A terminal right under the pointer wins over a concentrator's wide ring, or it could never be reached. */
export function siteAt(layer, point, reach) {
  const exact = layer.nearest("terminals", point, 3);
  const concentrator = exact < 0 ? layer.nearest("concentrators", point, 10) : -1;
  return { concentrator, terminal: concentrator < 0 ? layer.nearest("terminals", point, reach) : -1 };
}

export function addTooltip(map, layer) {
  const frame = map.getContainer();
  const tip = L.DomUtil.create("div", "map-tip", frame);
  const hide = () => (tip.hidden = true);
  hide();
  map.on("movestart", hide);
  frame.addEventListener("mouseleave", hide);
  frame.addEventListener("mousemove", (event) => {
    const { terminal, concentrator } = event.buttons ? {} : siteAt(layer, map.mouseEventToLayerPoint(event), 9);
    const group = !event.buttons && groupAt(layer.view, map.mouseEventToLayerPoint(event));
    const isSite = Boolean(terminal >= 0 || concentrator >= 0 || group);
    const trench = !isSite && !event.buttons && layer.view && trenchAt(layer.view, map.mouseEventToLayerPoint(event));
    tip.hidden = !isSite && !trench;
    frame.classList.toggle("pointing", isSite);
    if (!tip.hidden) {
      const { scene } = layer;
      const lines = terminal >= 0 ? aboutTerminal(scene, terminal) : concentrator >= 0 ? aboutConcentrator(scene, concentrator) : group ? aboutGroup(group, scene) : aboutTrench(trench);
      tip.replaceChildren(...lines.filter(Boolean).map((line) => Object.assign(document.createElement("div"), { textContent: line })));
      const at = map.mouseEventToContainerPoint(event);
      const beside = (from, length, room) => `${Math.max(0, from + 14 + length > room ? from - 14 - length : from + 14)}px`;
      tip.style.left = "0";
      tip.style.left = beside(at.x, tip.offsetWidth, frame.clientWidth);
      tip.style.top = beside(at.y, tip.offsetHeight, frame.clientHeight);
    }
  });
}
