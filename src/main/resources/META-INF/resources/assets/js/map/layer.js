// One canvas for the whole plan. Leaflet moves it as an image during a pan or zoom, and it is drawn again afterwards.

import { drawAreas } from "./areas.js";
import { drawConcentrators } from "./concentrators.js";
import { drawTrenches, drawUplinks, drawWayUp, projectTrenches } from "./design.js";
import { drawDraft } from "./draft.js";
import { drawGrid } from "./grid.js";
import { drawGroups, groupSites, hasRoomForConcentrators, isCrowded } from "./groups.js";
import { drawRoutes, projectRoutes } from "./routes.js";
import { drawTerminalMarks, drawTerminals } from "./terminals.js";

/** Where a table's sites are on the canvas, and the typical distance in pixels between those in the window. */
function place(table, view, hidden = []) {
  const x = table.x.map((value) => value * view.scale - view.origin.x);
  hidden.forEach((site) => (x[site] = NaN));
  const y = table.y.map((value) => value * view.scale - view.origin.y);
  const { min, max } = view.window;
  let count = 0;
  for (let site = 0; site < x.length; site++) {
    count += x[site] >= min.x && x[site] <= max.x && y[site] >= min.y && y[site] <= max.y ? 1 : 0;
  }
  return { x, y, count, spacing: Math.sqrt(((max.x - min.x) * (max.y - min.y)) / Math.max(1, count)) };
}

// More unused candidates than these in the window would bury the plan, so they appear on zooming in.
const MOST_SPARE = 24;

/** The concentrators that play no part in a plan that uses some. */
function spareSites({ plan, sites, opened }) {
  const used = new Set([plan.home, plan.compared, plan.backup, plan.parent].flatMap((list) => [...new Set(list)]));
  used.delete(-1);
  const kept = new Set([...used, ...plan.closed, ...plan.markedConcentrators, opened]);
  return used.size === 0 ? [] : [...sites.concentrators.id.keys()].filter((site) => !kept.has(site));
}

// Leaflet's own renderer makes an object of each shape, which 100,000 links cannot afford, so only its canvas is used.
export const PlanLayer = L.Canvas.extend({
  options: { padding: 0.25 },

  show(scene) {
    projectRoutes(scene.sites.routes, scene.projection);
    projectRoutes(scene.plan.ways, scene.projection);
    projectTrenches(scene.plan, scene.projection);
    this.spare = spareSites(scene);
    this.scene = scene;
    this._redraw();
  },

  /** The index of the site of this table that is nearest to a layer point, or -1 if none is within reach. */
  nearest(table, point, reach) {
    const isDrawn = this.view && (table === "terminals" ? !this.view.groups : hasRoomForConcentrators(this.view));
    const { x, y } = isDrawn ? this.view[table] : { x: [], y: [] };
    let found = -1;
    let least = reach * reach;
    for (let site = 0; site < x.length; site++) {
      const squared = (x[site] - point.x) ** 2 + (y[site] - point.y) ** 2;
      if (squared < least) {
        least = squared;
        found = site;
      }
    }
    return found;
  },

  _draw() {
    const { scene, _map: map, _ctx: pen } = this;
    if (!scene) {
      return;
    }
    const started = performance.now();
    const view = {
      plan: scene.plan,
      scale: 2 ** map.getZoom(),
      origin: map.getPixelOrigin(),
      canvas: this._bounds,
      window: L.bounds(map.containerPointToLayerPoint([0, 0]), map.containerPointToLayerPoint(map.getSize())),
      font: getComputedStyle(document.body).fontFamily,
    };
    view.terminals = place(scene.sites.terminals, view, scene.plan.absent);
    const [all, used] = [[], this.spare].map((hidden) => place(scene.sites.concentrators, view, hidden));
    view.concentrators = all.count - used.count > MOST_SPARE && !this.draft ? used : all;
    this.view = view;
    pen.save();
    pen.textBaseline = "middle";
    pen.lineJoin = "round";
    this._container.dataset.atlas = this.atlas?.draw(pen, view) ?? false;
    if (!scene.hasTiles) {
      drawGrid(pen, view, scene.projection);
    }
    if (scene.sites.routes) {
      drawRoutes(pen, view, scene.sites.routes);
    }
    view.groups = isCrowded(view) ? groupSites(view, scene) : null;
    this._container.dataset.groups = view.groups?.length ?? 0;
    if (view.groups || scene.plan.trenches.length === 0) {
      drawAreas(pen, view, scene, Boolean(view.groups));
    }
    drawTrenches(pen, view, scene.plan);
    if (view.groups) {
      drawGroups(pen, view);
    } else {
      drawTerminals(pen, view, scene);
    }
    if (scene.plan.parent) {
      drawUplinks(pen, view, scene);
    }
    if (scene.plan.home[scene.chosen] >= 0 && (scene.plan.parent || scene.plan.ways)) {
      drawWayUp(pen, view, scene);
    }
    if (hasRoomForConcentrators(view)) {
      drawConcentrators(pen, view, scene);
    }
    drawTerminalMarks(pen, view, scene);
    if (this.draft) {
      drawDraft(pen, view, this.draft);
    }
    pen.restore();
    performance.clearMeasures("map-draw");
    performance.measure("map-draw", { start: started });
  },
});
