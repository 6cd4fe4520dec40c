// Draws terminals and their links, in as much detail as their number leaves room for.

import { waysOf } from "./routes.js";
import { theme } from "./theme.js";

// Beyond these many on the canvas, links and then circles are too small to see and only cost time.
const MOST_LINKS = 30_000;
const MOST_CIRCLES = 4_000;
const MOST_RINGED = 1_500;
// Dashes are far slower to draw than lines.
const MOST_BACKUPS = 3_000;
// A software rasteriser is far slower on one huge path than on many short ones.
const SHAPES_PER_PATH = 64;

function inBatches(pen, items, add, finish) {
  for (let start = 0; start < items.length; start += SHAPES_PER_PATH) {
    pen.beginPath();
    for (let place = start; place < Math.min(items.length, start + SHAPES_PER_PATH); place++) {
      add(items[place]);
    }
    finish();
  }
}

function strokeLinks(pen, view, terminals, homes) {
  const ways = waysOf(view, view.plan, homes);
  const addLink = (terminal) => {
    pen.moveTo(view.terminals.x[terminal], view.terminals.y[terminal]);
    if (ways?.has(terminal)) {
      ways.trace(pen, terminal);
    } else {
      pen.lineTo(view.concentrators.x[homes[terminal]], view.concentrators.y[homes[terminal]]);
    }
  };
  const drawable = terminals.filter((terminal) => !Number.isNaN(view.concentrators.x[homes[terminal]] ?? NaN));
  inBatches(pen, drawable, addLink, () => pen.stroke());
}

function fillDots(pen, view, terminals, radius, round) {
  const { x, y } = view.terminals;
  if (round) {
    const addDot = (terminal) => {
      pen.moveTo(x[terminal] + radius, y[terminal]);
      pen.arc(x[terminal], y[terminal], radius, 0, 2 * Math.PI);
    };
    inBatches(pen, terminals, addDot, () => pen.fill());
  } else {
    const side = Math.max(1, Math.round(1.8 * radius));
    terminals.forEach((terminal) => pen.fillRect(Math.round(x[terminal] - side / 2), Math.round(y[terminal] - side / 2), side, side));
  }
}

/** The terminals whose link may cross the canvas. */
function inSight(view, homes) {
  const { min, max } = view.canvas;
  const { x, y } = view.terminals;
  const ways = waysOf(view, view.plan, homes);
  const found = [];
  for (let terminal = 0; terminal < x.length; terminal++) {
    const linked = homes[terminal] >= 0 && !Number.isNaN(view.concentrators.x[homes[terminal]]);
    const endX = linked ? view.concentrators.x[homes[terminal]] : x[terminal];
    const endY = linked ? view.concentrators.y[homes[terminal]] : y[terminal];
    const overlaps =
      Math.max(x[terminal], endX) >= min.x &&
      Math.min(x[terminal], endX) <= max.x &&
      Math.max(y[terminal], endY) >= min.y &&
      Math.min(y[terminal], endY) <= max.y;
    if (overlaps || (ways?.has(terminal) && ways.inSight(terminal))) {
      found.push(terminal);
    }
  }
  return found;
}

function byColour(terminals, scene, homes = scene.plan.home) {
  const groups = new Map([...scene.palette, theme.faint].map((colour) => [colour, []]));
  terminals.forEach((terminal) => groups.get(scene.colourOf(homes[terminal]) ?? theme.faint).push(terminal));
  return groups;
}

function drawDifferences(pen, view, scene, moved, radius) {
  const ringed = moved.length <= MOST_RINGED && radius > 1.5;
  const withLinks = moved.length <= MOST_LINKS;
  const bold = ringed && moved.length <= 150;
  if (withLinks) {
    pen.strokeStyle = theme.ink;
    pen.globalAlpha = bold ? 0.75 : 0.45;
    pen.lineWidth = bold ? 1.2 : 0.8;
    pen.setLineDash([4, 3]);
    strokeLinks(pen, view, moved, scene.plan.compared);
    pen.setLineDash([]);
  }
  pen.globalAlpha = 1;
  pen.lineWidth = bold ? 2.6 : 1.5;
  for (const [colour, terminals] of byColour(moved, scene)) {
    pen.strokeStyle = colour;
    if (withLinks) {
      strokeLinks(pen, view, terminals, scene.plan.home);
    }
    if (ringed) {
      pen.fillStyle = theme.ink;
      fillDots(pen, view, terminals, radius + (bold ? 2.4 : 1.2), true);
    }
    pen.fillStyle = colour;
    fillDots(pen, view, terminals, radius + (bold ? 0.9 : 0.2), ringed);
  }
}

/** Dotted, in the colour of the backup concentrator. The chosen terminal's is bold, and drawn even where no other is. */
function drawBackups(pen, view, scene, faded) {
  const { backup } = scene.plan;
  const visible = scene.showsBackups() ? inSight(view, backup) : [];
  const stroke = (terminals, width, alpha) => {
    Object.assign(pen, { lineWidth: width, globalAlpha: alpha });
    pen.setLineDash([width, 2.5 * width]);
    for (const [colour, group] of byColour(terminals, scene, backup)) {
      pen.strokeStyle = colour;
      strokeLinks(pen, view, group, backup);
    }
  };
  stroke(visible.length <= MOST_BACKUPS ? visible : [], 1.2, faded ? 0.25 : 0.5);
  stroke(scene.chosen >= 0 ? [scene.chosen] : [], 2.6, 1);
  pen.setLineDash([]);
}

function drawUnserved(pen, view, terminals, radius) {
  const { x, y } = view.terminals;
  const arm = terminals.length <= MOST_RINGED ? radius + 1.5 : radius;
  const addCross = (terminal) => {
    for (const side of [-arm, arm]) {
      pen.moveTo(x[terminal] - side, y[terminal] - arm);
      pen.lineTo(x[terminal] + side, y[terminal] + arm);
    }
  };
  Object.assign(pen, { strokeStyle: theme.bad, globalAlpha: 1, lineWidth: arm > 3 ? 2 : 1 });
  inBatches(pen, terminals, addCross, () => pen.stroke());
}

export function drawTerminals(pen, view, scene) {
  const { home, compared } = scene.plan;
  const visible = inSight(view, home);
  const moved = compared ? visible.filter(scene.differs) : [];
  const radius = Math.max(0.7, Math.min(4, 0.9 + view.terminals.spacing / 22, view.terminals.spacing / 6));
  const faded = moved.length > 0;
  if (scene.plan.backup) {
    drawBackups(pen, view, scene, faded);
  }
  // A line no wider than a pixel takes the rasteriser's fast path.
  pen.lineWidth = visible.length > MOST_CIRCLES ? 1 / window.devicePixelRatio : scene.plan.ways && scene.plan.trenches.length === 0 ? 2 : 1.1;
  for (const [colour, terminals] of byColour(visible, scene)) {
    pen.strokeStyle = pen.fillStyle = colour;
    if (visible.length <= MOST_LINKS) {
      pen.globalAlpha = faded ? 0.3 : scene.plan.trenches.length > 0 ? 1 : 0.6;
      strokeLinks(pen, view, terminals, home);
    }
    pen.globalAlpha = faded ? 0.5 : 1;
    fillDots(pen, view, terminals, radius, visible.length <= MOST_CIRCLES);
  }
  if (faded) {
    drawDifferences(pen, view, scene, moved, radius);
  }
  if (scene.plan.mayLeaveUnserved && scene.plan.markedTerminals.length === 0) {
    drawUnserved(pen, view, visible.filter((terminal) => home[terminal] < 0), radius);
  }
}

/** Warning triangles on the terminals of a diagnosis, and a ring round the chosen one. */
export function drawTerminalMarks(pen, view, scene) {
  const { x, y } = view.terminals;
  const marked = scene.plan.markedTerminals;
  const size = marked.length > 200 ? 3.5 : 8;
  const addTriangle = (terminal) => {
    pen.moveTo(x[terminal], y[terminal] - size);
    pen.lineTo(x[terminal] + size, y[terminal] + 0.75 * size);
    pen.lineTo(x[terminal] - size, y[terminal] + 0.75 * size);
    pen.closePath();
  };
  pen.fillStyle = theme.bad;
  inBatches(pen, marked, addTriangle, () => pen.fill());
  if (scene.chosen >= 0) {
    pen.beginPath();
    pen.arc(x[scene.chosen], y[scene.chosen], 11, 0, 2 * Math.PI);
    for (const [colour, width] of [[theme.paper, 6], [theme.ink, 2.5]]) {
      pen.strokeStyle = colour;
      pen.lineWidth = width;
      pen.stroke();
    }
  }
}
