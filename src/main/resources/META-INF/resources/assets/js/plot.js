// A uPlot chart of costs in the page's colours, which follows the width of its box.
const style = getComputedStyle(document.body);
const number = new Intl.NumberFormat("en", { maximumSignificantDigits: 4, maximumFractionDigits: 2, roundingPriority: "morePrecision" });

// Asked at each drawing, since the system may turn dark while the page is open.
export const colour = (name) => () => style.getPropertyValue(name);
export const shown = (plot, value) => (value === null ? "–" : number.format(value));

/** @param unit follows each value on the lower axis */
export function costPlot(box, unit, options, data) {
  const size = () => ({ width: box.clientWidth, height: 270 });
  const axis = { stroke: colour("--muted"), font: `12px ${style.fontFamily}`, ticks: { show: false }, grid: { stroke: colour("--line-soft"), width: 1 } };
  const axes = [
    { ...axis, size: 30, space: 70, values: (plot, ticks) => ticks.map((tick) => number.format(tick) + unit), ...options.across },
    {
      ...axis,
      values: (plot, ticks) => ticks.map((tick) => number.format(tick)),
      size: (plot, labels) => 18 + 7.5 * Math.max(4, ...(labels ?? []).map((label) => label.length)),
    },
  ];
  const plot = new uPlot({ ...size(), axes, cursor: { drag: { x: false } }, ...options }, data, box);
  const resized = new ResizeObserver(() => plot.setSize(size()));
  const scheme = matchMedia("(prefers-color-scheme: dark)");
  resized.observe(box);
  scheme.onchange = () => plot.redraw();
  plot.hooks.destroy = [() => (resized.disconnect(), (scheme.onchange = null))];
  return plot;
}
