// The colours of graphs and of values, and their keys.

const SERIES = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333"];
const SEQUENTIAL = [[244, 247, 240], [178, 223, 196], [76, 174, 194], [33, 100, 168], [16, 34, 92]];
const DIVERGING = [[33, 90, 160], [130, 180, 215], [248, 248, 246], [238, 152, 120], [165, 28, 45]];
const colourOf = (index) => SERIES[index % SERIES.length];
const swatch = (index) => html("span", { class: "swatch", style: `background:${colourOf(index)}` });

function shade(stops, share) {
  const place = Math.min(Math.max(share, 0), 1) * (stops.length - 1);
  const low = Math.min(Math.floor(place), stops.length - 2);
  const rgb = stops[low].map((part, channel) => Math.round(part + (stops[low + 1][channel] - part) * (place - low)));
  const isDark = 0.3 * rgb[0] + 0.59 * rgb[1] + 0.11 * rgb[2] < 128;
  return { paint: `rgb(${rgb})`, ink: isDark ? "white" : INK };
}

function shadedStyle(share) {
  const { paint, ink } = shade(SEQUENTIAL, share);
  return `background:${paint};color:${ink}`;
}

// Drawn in slices, since a gradient would need an id that no other figure has.
function colourScale(x, y, stops, low, high) {
  const [left, slices, width] = [x + 18, 40, 4];
  const bar = Array.from({ length: slices }, (_, slice) => {
    const { paint } = shade(stops, slice / (slices - 1));
    return svg("path", { d: `M${left + slice * width} ${y}h${width}v9h${-width}z`, fill: paint, "shape-rendering": "crispEdges" });
  });
  return svg("g", {}, axisText(left - 6, y + 9, "end", low), bar, axisText(left + slices * width + 6, y + 9, "start", high));
}

// The entries of a legend.
const graphKeys = () => graphs.map((graph, index) => ({ colour: colourOf(index), opacity: 1, text: graph.name }));

function showLegend(section, keys = graphKeys()) {
  const entry = ({ colour, opacity, text }) =>
    html("span", {}, html("span", { class: "swatch", style: `background:${colour};opacity:${opacity}` }), text);
  find(`${section} .legend`).replaceChildren(...keys.map(entry));
  find(`${section} .legend`).hidden = keys.length === 1;
}
