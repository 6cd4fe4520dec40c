// A run's cost and lower bound over time. It is read again whenever the page's figures are.

import { colour, costPlot, shown } from "./plot.js";

const box = document.getElementById("chart");
const line = { width: 2, points: { show: false }, paths: uPlot.paths.stepped({ align: 1 }), value: shown };

// The first bound is often far below all that follows, and would flatten the rest of the chart.
function costRange({ data }, least, most) {
  if (least === null) {
    return [0, 1];
  }
  const bound = data[2].at(-1) ?? least;
  const from = most > bound ? Math.max(least, bound - 0.4 * (most - bound)) : least;
  const margin = 0.06 * (most - from) || 0.01 * most || 1;
  return [Math.max(0, from - margin), most + margin];
}

const scales = { x: { time: false, range: (plot, least, most) => [0, most || 1] }, y: { range: costRange } };
const series = [
  { label: "Seconds", value: shown },
  { ...line, label: "Best cost", stroke: colour("--accent") },
  { ...line, label: "Lower bound (dashed)", stroke: colour("--good"), dash: [6, 4] },
];
const plot = costPlot(box, " s", { scales, series }, [[], [], []]);

async function read() {
  // A lost connection is reported by the request for the figures, and the chart keeps what it has.
  const response = await fetch(box.dataset.progress).catch(() => null);
  if (response?.ok) {
    const { items } = await response.json();
    // Points are stored only when a figure changes, so the last one holds until now.
    const seconds = Number(document.getElementById("progress").dataset.seconds);
    if (items.length && seconds > items.at(-1).seconds) {
      items.push({ ...items.at(-1), seconds });
    }
    plot.setData(["seconds", "cost", "lowerBound"].map((figure) => items.map((point) => point[figure] ?? null)));
    plot.setLegend({ idx: items.length ? items.length - 1 : null });
  }
}

document.addEventListener("htmx:afterSwap", read);
read();
