// Draws concentrators as rings that fill with their load, and labels those that have room for it.

import { theme } from "./theme.js";

const FULL_TURN = 2 * Math.PI;
const SMALLEST_RING = 4.5;
const MOST_LABELLED = 48;
const LONGEST_LABEL = 26;

function arc(pen, x, y, radius, share = 1) {
  pen.beginPath();
  pen.arc(x, y, radius, -FULL_TURN / 4, (share - 0.25) * FULL_TURN);
}

function drawRing(pen, x, y, radius, colour, share, closed) {
  arc(pen, x, y, radius + 1.5);
  pen.fillStyle = theme.paper;
  pen.fill();
  pen.lineWidth = radius * 0.45;
  arc(pen, x, y, radius * 0.78);
  pen.strokeStyle = theme.line;
  pen.stroke();
  if (closed) {
    pen.beginPath();
    for (const side of [-0.7, 0.7]) {
      pen.moveTo(x - side * radius, y - 0.7 * radius);
      pen.lineTo(x + side * radius, y + 0.7 * radius);
    }
    pen.lineWidth = 2;
    pen.strokeStyle = theme.ink;
    pen.stroke();
    return;
  }
  arc(pen, x, y, radius * 0.78, Math.min(1, share));
  pen.strokeStyle = pen.fillStyle = colour;
  pen.stroke();
  arc(pen, x, y, radius * 0.25);
  pen.fill();
  arc(pen, x, y, radius);
  pen.lineWidth = 1;
  pen.stroke();
}

/** The concentrators that gain or lose a terminal against the compared plan. */
function involved({ plan: { home, compared }, differs }) {
  const sites = new Set();
  compared?.forEach((other, terminal) => {
    if (differs(terminal)) {
      sites.add(other).add(home[terminal]);
    }
  });
  return sites;
}

const shortened = (text) => (text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text);

function labelOf(scene, site) {
  const { id, name } = scene.sites.concentrators;
  const full = name[site] ?? id[site];
  const title = [full, scene.plan.size?.[site]?.name].filter(Boolean).map(shortened).join(" · ");
  const share = scene.shareOf(site);
  if (scene.closed.has(site)) {
    return `${title} · closed`;
  }
  return share > 0 ? `${title} · ${share > 1 + 1e-9 ? Math.ceil(100 * share) : Math.round(100 * share)}%` : title;
}

/** Tries below, above, right and left of each ring, and leaves out a label that would cover another or a ring. */
function drawLabels(pen, view, scene, sites, radius, isBackground) {
  const { x, y } = view.concentrators;
  const box = (centreX, centreY, halfWidth, halfHeight) =>
    L.bounds([centreX - halfWidth, centreY - halfHeight], [centreX + halfWidth, centreY + halfHeight]);
  const taken = sites.map((site) => box(x[site], y[site], radius, radius));
  if (scene.chosen >= 0) {
    taken.push(box(view.terminals.x[scene.chosen], view.terminals.y[scene.chosen], 12, 12));
  }
  pen.textAlign = "center";
  pen.lineWidth = 3.5;
  pen.strokeStyle = theme.paper;
  for (const site of [...sites].sort((one, other) => isBackground(one) - isBackground(other))) {
    pen.font = `${isBackground(site) ? 400 : 600} 11px ${view.font}`;
    const text = labelOf(scene, site);
    const half = pen.measureText(text).width / 2 + 2;
    const cutOff = (place) => view.window.contains(L.point(x[site], y[site])) && !view.window.contains(place);
    const place = [[0, radius + 10], [0, -radius - 9], [radius + half + 2, 0], [-radius - half - 2, 0]]
      .map(([right, down]) => box(x[site] + right, y[site] + down, half, 7))
      .find((candidate) => !cutOff(candidate) && !taken.some((other) => other.overlaps(candidate)));
    if (place) {
      taken.push(place);
      const centre = place.getCenter();
      pen.strokeText(text, centre.x, centre.y);
      pen.fillStyle = scene.shareOf(site) > 1 + 1e-9 ? theme.bad : isBackground(site) ? theme.muted : theme.ink;
      pen.fillText(text, centre.x, centre.y);
    }
  }
}

export function drawConcentrators(pen, view, scene) {
  const { x, y, spacing } = view.concentrators;
  const { min, max } = view.canvas;
  const visible = [...x.keys()].filter((site) => x[site] >= min.x && x[site] <= max.x && y[site] >= min.y && y[site] <= max.y);
  const radius = Math.max(1, Math.min(11, 4 + spacing / 24, spacing / 9));
  const marked = new Set(scene.plan.markedConcentrators);
  const changed = scene.opened >= 0 ? new Set([scene.opened]) : involved(scene);
  const isBackground = (site) => changed.size > 0 && !changed.has(site);
  for (const site of visible) {
    pen.globalAlpha = isBackground(site) ? 0.55 : 1;
    // A higher tier stands in a square frame for each tier above the first.
    for (let tier = scene.sites.tier?.[site] ?? 1; tier > 1; tier--) {
      const half = radius + 3 * (tier - 1);
      Object.assign(pen, { fillStyle: theme.paper, strokeStyle: scene.plan.load[site] > 0 ? theme.ink : theme.faint, lineWidth: 1.5 });
      pen.fillRect(x[site] - half, y[site] - half, 2 * half, 2 * half);
      pen.strokeRect(x[site] - half, y[site] - half, 2 * half, 2 * half);
    }
    if (radius >= SMALLEST_RING) {
      drawRing(pen, x[site], y[site], radius, scene.colourOf(site), scene.shareOf(site), scene.closed.has(site));
    } else {
      arc(pen, x[site], y[site], radius);
      Object.assign(pen, { fillStyle: theme.paper, strokeStyle: scene.shareOf(site) > 1 + 1e-9 ? theme.bad : scene.colourOf(site), lineWidth: 1.8 });
      pen.fill();
      pen.stroke();
    }
    if (marked.has(site)) {
      pen.lineWidth = 2;
      pen.strokeStyle = theme.bad;
      pen.strokeRect(x[site] - radius - 3, y[site] - radius - 3, 2 * radius + 6, 2 * radius + 6);
    }
  }
  pen.globalAlpha = 1;
  const inWindow = visible.filter((site) => view.window.contains(L.point(x[site], y[site])));
  if (inWindow.length <= MOST_LABELLED) {
    drawLabels(pen, view, scene, inWindow, radius, isBackground);
  }
}
