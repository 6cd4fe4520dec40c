// Puts sites on Leaflet's plane at zoom 0, once, so that drawing is a multiplication and a subtraction.

const WORLD = 256;
const MERCATOR_LIMIT = 85.05;

function extent(columns) {
  let least = Infinity;
  let most = -Infinity;
  for (const column of columns) {
    for (const value of column) {
      if (value !== null && !Number.isNaN(value)) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
    }
  }
  return { least, most, span: most - least };
}

function mercator(longitudes) {
  // A network astride the 180th meridian is narrower when its western longitudes are counted on from 180.
  const eastward = (lon) => (lon !== null && lon < 0 ? lon + 360 : lon);
  const plain = extent(longitudes).span;
  const wraps = plain > 180 && extent(longitudes.map((column) => column.map(eastward))).span < plain;
  const radians = (lat) => (Math.max(-MERCATOR_LIMIT, Math.min(MERCATOR_LIMIT, lat)) * Math.PI) / 180;
  const degrees = (value, positive, negative) => `${Math.abs(value)}°${value < 0 ? negative : positive}`;
  return {
    crs: L.CRS.EPSG3857,
    unwrap: wraps ? eastward : (lon) => lon,
    toX: (lon) => ((lon + 180) / 360) * WORLD,
    toY: (lat) => (0.5 - Math.asinh(Math.tan(radians(lat))) / (2 * Math.PI)) * WORLD,
    fromX: (x) => (x / WORLD) * 360 - 180,
    fromY: (y) => (Math.atan(Math.sinh((0.5 - y / WORLD) * 2 * Math.PI)) * 180) / Math.PI,
    labelX: (lon) => degrees(lon > 180 ? Number((lon - 360).toPrecision(10)) : lon, "E", "W"),
    labelY: (lat) => degrees(lat, "N", "S"),
  };
}

function plane(xs, ys) {
  const across = extent(xs);
  const up = extent(ys);
  const scale = WORLD / (Math.max(across.span, up.span) || 1);
  const label = (value) => value.toLocaleString("en", { maximumFractionDigits: 9 });
  return {
    crs: L.CRS.Simple,
    unwrap: (x) => x,
    toX: (x) => (x - across.least) * scale,
    toY: (y) => (up.least - y) * scale,
    fromX: (x) => x / scale + across.least,
    fromY: (y) => up.least - y / scale,
    labelX: label,
    labelY: label,
  };
}

/** Replaces the sites' coordinates by projected ones, NaN where there are none, and returns the projection. */
export function project(sites) {
  const tables = [sites.terminals, sites.concentrators];
  const column = (name) => tables.map((table) => table[name]);
  const projection = sites.geographic ? mercator(column("x")) : plane(column("x"), column("y"));
  for (const table of tables) {
    table.x = Float64Array.from(table.x, (x) => (x === null ? NaN : projection.toX(projection.unwrap(x))));
    table.y = Float64Array.from(table.y, (y) => (y === null ? NaN : projection.toY(y)));
  }
  const [across, down] = [extent(column("x")), extent(column("y"))];
  const corner = (x, y) => projection.crs.pointToLatLng(L.point(x, y), 0);
  return { ...projection, bounds: L.latLngBounds(corner(across.least, down.most), corner(across.most, down.least)) };
}
