// A study's cost against each rule that it varies. The page is read again until the study has ended.
import { colour, costPlot, shown } from "./plot.js";

const WHOLE_STEPS = [0, 1, 2, 3, 4, 5, 6, 7, 8].flatMap((power) => [1, 2, 5].map((digit) => digit * 10 ** power));

/** A cross at the top for each value whose run has ended without a plan. */
function crossOut({ ctx, bbox, valToPos }, values) {
  ctx.save();
  Object.assign(ctx, { fillStyle: colour("--bad")(), font: `bold ${15 * devicePixelRatio}px sans-serif`, textAlign: "center", textBaseline: "middle" });
  values.forEach((value) => ctx.fillText("✕", valToPos(value, "x", true), bbox.top));
  ctx.restore();
}

function draw(box) {
  const points = [...box.querySelectorAll("data")].map(({ value, dataset }) => ({ x: Number(value), cost: dataset.cost ? Number(dataset.cost) : null, outcome: dataset.outcome }));
  const withoutPlan = points.filter(({ cost, outcome }) => cost === null && outcome).map(({ x }) => x);
  const dots = (fill) => ({ show: true, size: 10, width: 2, stroke: colour("--accent"), fill: colour(fill) });
  const [least, most] = [points[0].x, points.at(-1).x];
  const options = {
    across: points.every(({ x }) => Number.isInteger(x)) ? { incrs: WHOLE_STEPS } : {},
    scales: { x: { time: false, range: [least - (most - least) / 20, most + (most - least) / 20] } },
    series: [
      { label: box.dataset.swept, value: (plot, value) => shown(plot, value) + (value === null ? "" : box.dataset.unit) },
      { label: "Cost", value: shown, width: 2, stroke: colour("--accent"), points: dots("--card") },
      { class: "unseen", paths: () => null, points: dots("--accent") },
    ],
    hooks: { draw: [(plot) => crossOut(plot, withoutPlan)] },
  };
  const data = [points.map(({ x }) => x), points.map(({ cost }) => cost), points.map(({ cost, outcome }) => (outcome === "optimal" ? cost : null))];
  return costPlot(box, box.dataset.unit, options, data);
}

let plots = [];

function drawAll() {
  plots.forEach((plot) => plot.destroy());
  plots = [...document.querySelectorAll(".curve")].map(draw);
}

document.addEventListener("htmx:afterSwap", drawAll);
drawAll();
