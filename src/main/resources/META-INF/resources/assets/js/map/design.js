// Draws what lies above and beneath the homes: trenches, as wide as what they carry, and the uplinks between tiers.
import { theme } from "./theme.js";

const NARROWEST = 2.5;
const WIDEST = 11.5;

export function projectTrenches(plan, projection) {
  for (const trench of plan.trenches.filter(({ box }) => !box)) {
    trench.points = trench.x.map((x, index) => L.point(projection.toX(projection.unwrap(x)), projection.toY(trench.y[index])));
    trench.box = L.bounds(trench.points);
  }
}

const inPlace = (view, point) => point.add(view.origin).divideBy(view.scale);

export function drawTrenches(pen, view, { trenches }) {
  const sight = L.bounds(inPlace(view, view.canvas.min), inPlace(view, view.canvas.max));
  const most = trenches.reduce((largest, { demandCut }) => Math.max(largest, demandCut), 0) || 1;
  const thinning = Math.min(1, Math.max(0.35, view.terminals.spacing / 25));
  Object.assign(pen, { strokeStyle: theme.trench, lineCap: "round", globalAlpha: 1 });
  for (const { points, demandCut } of trenches.filter(({ box }) => box.isValid() && box.intersects(sight))) {
    pen.lineWidth = thinning * (NARROWEST + (WIDEST - NARROWEST) * Math.sqrt(demandCut / most));
    pen.beginPath();
    points.forEach(({ x, y }) => pen.lineTo(x * view.scale - view.origin.x, y * view.scale - view.origin.y));
    pen.stroke();
  }
  pen.lineCap = "butt";
}

/** The trench within a few pixels of a layer point. */
export function trenchAt(view, point) {
  const [place, reach] = [inPlace(view, point), 6 / view.scale];
  const near = L.bounds(place.subtract([reach, reach]), place.add([reach, reach]));
  const passes = (to, index, points) => index > 0 && L.LineUtil.pointToSegmentDistance(place, points[index - 1], to) <= reach;
  return view.plan.trenches.find(({ box, points }) => box.isValid() && box.intersects(near) && points.some(passes));
}

/** From a site along its way, or straight where it has none, to the concentrator that feeds it. */
function trace(pen, view, table, site, list) {
  const { ways } = view.plan;
  const feeder = view.plan[list][site];
  pen.moveTo(view[table].x[site], view[table].y[site]);
  for (let point = ways?.[list]?.[site] ?? -1; point >= 0; point = ways.next[point]) {
    pen.lineTo(ways.x[point] * view.scale - view.origin.x, ways.y[point] * view.scale - view.origin.y);
  }
  pen.lineTo(view.concentrators.x[feeder], view.concentrators.y[feeder]);
}

export function drawUplinks(pen, view, { sites, plan }) {
  Object.assign(pen, { strokeStyle: theme.ink, globalAlpha: 0.75 });
  plan.parent.forEach((parent, site) => {
    if (parent >= 0) {
      pen.lineWidth = 0.2 + 1.3 * sites.tier[site];
      pen.beginPath();
      trace(pen, view, "concentrators", site, "parent");
      pen.stroke();
    }
  });
  pen.globalAlpha = 1;
}

/** The chosen terminal's whole way, up to the top tier. */
export function drawWayUp(pen, view, { plan, chosen }) {
  pen.beginPath();
  trace(pen, view, "terminals", chosen, "home");
  for (let site = plan.home[chosen]; plan.parent?.[site] >= 0; site = plan.parent[site]) {
    trace(pen, view, "concentrators", site, "parent");
  }
  for (const [strokeStyle, lineWidth] of [[theme.paper, 7], [theme.accent, 4]]) {
    Object.assign(pen, { strokeStyle, lineWidth, globalAlpha: 1 }).stroke();
  }
}
