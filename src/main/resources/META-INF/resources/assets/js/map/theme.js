// The map's colours, which are the page's, so that it follows a change of colour scheme.

const NAMES = { ink: "ink", muted: "muted", faint: "line-strong", line: "line", grid: "line-soft", paper: "card", water: "accent-soft", accent: "accent", warning: "warning", bad: "bad", trench: "trench" };

export const theme = {};

export function readTheme() {
  const style = getComputedStyle(document.body);
  const probe = document.body.appendChild(document.createElement("span"));
  for (const [name, property] of Object.entries(NAMES)) {
    probe.style.color = style.getPropertyValue(`--${property}`);
    theme[name] = getComputedStyle(probe).color;
  }
  probe.remove();
}
