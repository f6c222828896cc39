"use strict";
// Text from the user's files reaches the page only as text nodes, through `html` and `svg`.

const data = JSON.parse(document.getElementById("data").textContent);
const graphs = data.graphs;
const find = (selector) => document.querySelector(selector);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children.flat()) element.append(child);
  return element;
}
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const canvas = (width, height, label, ...children) =>
  svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label }, ...children);
const axisText = (x, y, anchor, ...text) => svg("text", { x, y, class: "axis", "text-anchor": anchor }, ...text);
const tableRow = (tag, cells) => html("tr", {}, cells.map((cell) => html(tag, {}, cell)));
const drawing = (source) => new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
const icon = (orbit) => fill(drawing(data.orbits[orbit]), { class: "icon" }, []);

// Counts are strings, since they may not fit a double.
const grouped = (count) => BigInt(count).toLocaleString("en-US");
const logShare = (count, most) => (most > 0 ? Math.log1p(count) / Math.log1p(most) : 0);

// Colours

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
  return { paint: `rgb(${rgb})`, ink: isDark ? "white" : "#1f2933" };
}

function shadedStyle(share) {
  const { paint, ink } = shade(SEQUENTIAL, share);
  return `background:${paint};color:${ink}`;
}

function colourScale(stops, low, high) {
  const style = `background:linear-gradient(to right,${stops.map((rgb) => `rgb(${rgb})`)})`;
  return html("div", { class: "scale" }, low, html("span", { style }), high);
}

// Runs `show` on the chosen graph, now and on each change.
function chooseGraph(section, show) {
  const select = find(`${section} .graph select`);
  select.append(...graphs.map((graph) => html("option", {}, graph.name)));
  select.parentElement.hidden = graphs.length === 1;
  select.onchange = () => show(graphs[select.selectedIndex]);
  show(graphs[0]);
}

// Summary, totals, motifs and distances

function showSummary() {
  document.title = `Graphlet report: ${graphs.map((graph) => graph.name).join(", ")}`;
  find("footer").append(`Made by orbits ${data.version}.`);
  find("#scope").append(data.words.scope);
  find("#graphs").append(
    tableRow("th", ["Graph", "Nodes", data.words.edges, "Largest degree", "Loops dropped", "Repeats dropped"]),
    ...graphs.map((graph, index) => {
      const figures = [graph.nodes, graph.edges, graph.largestDegree, graph.loops, graph.repeats];
      return tableRow("td", [[swatch(index), graph.name], ...figures.map(grouped)]);
    }),
  );
  const notes = graphs.flatMap((graph) => graph.notes);
  find("#notes").hidden = notes.length === 0;
  find("#notes ul").append(...notes.map((note) => html("li", {}, note)));
}

function showTotals() {
  const most = Math.max(...graphs.flatMap((graph) => graph.totals.map(Number)));
  data.graphlets.forEach(([name, source], graphlet) => {
    const bars = graphs.map((graph, index) => {
      const total = graph.totals[graphlet];
      const style = `width:${100 * logShare(Number(total), most)}%;background:${colourOf(index)}`;
      const track = html("div", { class: "track" }, html("div", { style }));
      return html("div", { class: "total", title: graph.name }, grouped(total), track);
    });
    find("#totals .cards").append(html("figure", {}, drawing(source), html("figcaption", {}, name), bars));
  });
}

function showLegend(section) {
  const legend = find(`${section} .legend`);
  legend.append(...graphs.map((graph, index) => html("span", {}, swatch(index), graph.name)));
  legend.hidden = graphs.length === 1;
}

function showMotifs() {
  if (data.nulls === 0) return find("#motifs p").append("No random graphs were drawn. Ask for some with --nulls.");
  find("#motifs p").append(
    `Each graphlet's z-score against ${grouped(data.nulls)} random graphs with the same degrees, scaled so that a graph's ` +
      "scores have length 1. Above 0 it is more common than chance, and a score is 0 where the random graphs do not vary.",
  );
  showLegend("#motifs");
  const motifs = graphs[0].motifs;
  const [left, step, top, bottom] = [44, 82, 112, 332];
  const [x, y] = [(place) => left + (place + 0.5) * step, (profile) => top + ((bottom - top) * (1 - profile)) / 2];
  const right = left + motifs.length * step;
  const plot = canvas(right, bottom + 10, "Significance profile");
  for (const level of [-1, -0.5, 0, 0.5, 1]) {
    plot.append(svg("path", { d: `M${left} ${y(level)}H${right}`, stroke: level === 0 ? "#5b6773" : "#e8ecef" }));
    plot.append(axisText(left - 6, y(level) + 4, "end", String(level).replace("-", "−")));
  }
  motifs.forEach(({ graphlet }, place) => {
    const [name, source] = data.graphlets.find(([name]) => name.toLowerCase() === graphlet);
    const frame = { class: "icon", x: x(place) - 39, y: 0, width: 78, height: 78 };
    plot.append(fill(drawing(source), frame, []), axisText(x(place), 94, "middle", name));
    plot.append(svg("path", { d: `M${x(place)} ${top}V${bottom}`, stroke: "#e8ecef" }));
  });
  graphs.forEach((graph, index) => {
    const points = graph.motifs.map(({ profile }, place) => [x(place), y(profile)]);
    plot.append(svg("path", { d: `M${points.join("L")}`, stroke: colourOf(index), "stroke-width": 1.6, fill: "none" }));
    graph.motifs.forEach(({ graphlet, z }, place) => {
      const hint = svg("title", {}, `${graph.name}, ${graphlet}: z is ${z === null ? "not a number" : z.toFixed(2)}`);
      plot.append(svg("circle", { class: "point", cx: points[place][0], cy: points[place][1], r: 4, fill: colourOf(index) }, hint));
    });
  });
  find("#motifs figure").append(plot);
}

function showDistances() {
  find("#distances").hidden = graphs.length === 1;
  for (const { name, meaning, values } of data.distances) {
    const most = Math.max(...values.flat());
    const rows = values.map((row, a) => {
      const cells = row.map((value, b) => {
        if (a === b) return html("td");
        const attributes = { style: shadedStyle(most > 0 ? 0.85 - (0.75 * value) / most : 0.85), title: value };
        return html("td", attributes, value.toFixed(3));
      });
      return html("tr", {}, html("td", {}, swatch(a), `${a + 1}. ${graphs[a].name}`), cells);
    });
    const heading = tableRow("th", ["", ...graphs.map((_, index) => [swatch(index), index + 1])]);
    const caption = html("figcaption", {}, name, html("small", {}, meaning));
    find("#distances .panels").append(html("figure", {}, caption, html("table", {}, heading, rows)));
  }
}

// Degree distributions

function powerOfTen(exponent) {
  if (exponent === 0 || exponent === 1) return [String(10 ** exponent)];
  return ["10", svg("tspan", { dy: -4, "font-size": 8 }, String(exponent).replace("-", "−"))];
}

function distributionPlot(orbit) {
  const [left, right, top, bottom] = [38, 208, 6, 126];
  const across = Math.max(1, Math.ceil(Math.log10(Math.max(1, ...graphs.map((graph) => graph.largest[orbit])))));
  const down = Math.max(1, Math.ceil(Math.log10(Math.max(1, ...graphs.map((graph) => graph.nodes)))));
  const x = (count) => left + ((right - left) * Math.log10(count)) / across;
  const y = (share) => top - ((bottom - top) * Math.log10(share)) / down;
  const plot = canvas(220, 146, `Distribution of orbit ${orbit}`);
  for (let exponent = 0; exponent <= across; exponent += Math.ceil(across / 5)) {
    plot.append(svg("path", { d: `M${x(10 ** exponent)} ${top}V${bottom}`, stroke: "#e8ecef" }));
    plot.append(axisText(x(10 ** exponent), bottom + 16, "middle", powerOfTen(exponent)));
  }
  for (let exponent = 0; exponent <= down; exponent += Math.ceil(down / 5)) {
    plot.append(svg("path", { d: `M${left} ${y(10 ** -exponent)}H${right}`, stroke: "#e8ecef" }));
    plot.append(axisText(left - 5, y(10 ** -exponent) + 4, "end", powerOfTen(-exponent)));
  }
  plot.append(svg("path", { d: `M${left} ${top}V${bottom}H${right}`, stroke: "#5b6773", fill: "none" }));
  graphs.forEach((graph, index) => {
    const steps = graph.distributions[orbit].map(([count, nodes]) => `${y(nodes / graph.nodes)}H${x(count)}`);
    if (steps.length === 0) return;
    const d = `M${left} ${steps.join("V")}V${bottom}`;
    plot.append(svg("path", { d, stroke: colourOf(index), "stroke-width": 1.6, fill: "none" }));
  });
  if (graphs.every((graph) => graph.largest[orbit] === 0)) {
    plot.append(axisText((left + right) / 2, (top + bottom) / 2 - 6, "middle", "No node holds it"));
  }
  return html("figure", {}, html("figcaption", {}, `Orbit ${orbit}`, icon(orbit)), plot);
}

function showDistributions() {
  showLegend("#distributions");
  find("#distributions summary").append(`The ${data.orbits.length - data.smallOrbits} orbits of ${data.size} nodes`);
  const [small, large] = document.querySelectorAll("#distributions .plots");
  data.orbits.forEach((_, orbit) => (orbit < data.smallOrbits ? small : large).append(distributionPlot(orbit)));
}

// Correlations

function correlationMatrix({ name, orbits, values }) {
  const [margin, side] = [26, 511];
  const cell = side / orbits.length;
  const isRoomy = cell > 30;
  const plot = canvas(margin + side + 2, side + 22, name);
  orbits.forEach((first, row) => {
    orbits.forEach((second, column) => {
      const value = values[row * orbits.length + column];
      const { paint, ink } = shade(DIVERGING, (value + 1) / 2);
      const [x, y, size] = [margin + column * cell, row * cell, isRoomy ? cell - 1 : cell];
      const text = value.toFixed(2).replace("-0.00", "0.00").replace("-", "−");
      const square = { x, y, width: size, height: size, fill: paint, "shape-rendering": "crispEdges" };
      plot.append(svg("rect", square, svg("title", {}, `Orbits ${first} and ${second}: ${text}`)));
      const label = { x: x + cell / 2, y: y + cell / 2 + 4, fill: ink, "font-size": 12, "text-anchor": "middle" };
      if (isRoomy) plot.append(svg("text", label, text));
    });
    if (!isRoomy && first % (orbits.length > 100 ? 10 : 6) !== 0) return;
    plot.append(axisText(margin - 6, (row + 0.5) * cell + 4, "end", first));
    plot.append(axisText(margin + (row + 0.5) * cell, side + 15, "middle", first));
  });
  return html("figure", {}, html("figcaption", {}, name), plot, colourScale(DIVERGING, "−1", "1"));
}

function showCorrelations(graph) {
  find("#correlations .panels").replaceChildren(...graph.correlations.map(correlationMatrix));
}

// Nodes

const PAGE = 16;
const view = { graph: null, counts: [], order: [], matches: [], page: 0, picked: undefined };
const chosenOrbit = () => find("#orbit").selectedIndex;
const countsOf = (node) => view.graph.rows[node].split(" ");

function sortNodes() {
  const orbit = chosenOrbit();
  view.counts = view.graph.rows.map((row) => Number(row.split(" ", orbit + 1)[orbit]));
  view.order = Array.from(view.counts.keys()).sort((a, b) => view.counts[b] - view.counts[a]);
  view.picked ??= view.order[0];
  find("#orbit-drawing").replaceChildren(icon(orbit));
  searchNodes();
}

function searchNodes() {
  const wanted = find("#search").value.trim().toLowerCase();
  const name = (node) => view.graph.names[node].toLowerCase();
  const matches = view.order.filter((node) => name(node).includes(wanted));
  // A search for `7` should not bury node 7 under 17 and 70.
  view.matches = matches.sort((a, b) => (name(b) === wanted) - (name(a) === wanted));
  view.page = 0;
  showNodes();
}

function pick(node) {
  view.picked = node;
  showNodes();
}

function signatureStrip(counts) {
  const strip = html("canvas", { width: counts.length, height: 1, role: "img", "aria-label": "Signature" });
  const context = strip.getContext("2d");
  counts.forEach((count, orbit) => {
    context.fillStyle = shade(SEQUENTIAL, logShare(Number(count), view.graph.largest[orbit])).paint;
    context.fillRect(orbit, 0, 1, 1);
  });
  return strip;
}

function showNodes() {
  const { graph, matches } = view;
  const [first, orbit] = [view.page * PAGE, chosenOrbit()];
  const columns = orbit === 0 ? [0] : [0, orbit];
  const rows = matches.slice(first, first + PAGE).map((node) => {
    const counts = countsOf(node);
    const cells = [graph.names[node], ...columns.map((column) => grouped(counts[column])), signatureStrip(counts)];
    const row = fill(tableRow("td", cells), { tabindex: 0, class: node === view.picked ? "picked" : "" }, []);
    row.onclick = () => pick(node);
    row.onkeydown = (event) => {
      if (event.key !== "Enter") return;
      pick(node);
      find("#rows .picked").focus();
    };
    return row;
  });
  const headings = columns.map((column) => (column === 0 ? data.words.firstOrbit : `Orbit ${column}`) + (column === orbit ? " ↓" : ""));
  find("#rows").replaceChildren(tableRow("th", ["Node", ...headings, "Signature"]), ...rows);
  const range = rows.length ? `${grouped(first + 1)} to ${grouped(first + rows.length)} of ${grouped(matches.length)}` : "No node matches";
  const cut = graph.rows.length < graph.nodes ? `. The page holds only the ${grouped(graph.rows.length)} nodes of highest degree.` : "";
  find("#shown").textContent = range + cut;
  find("#previous").disabled = first === 0;
  find("#next").disabled = first + PAGE >= matches.length;
  showPicture();
  showSignature();
}

// A triangle that ends at the rim of its target.
function arrowhead([fromX, fromY], [x, y], rim) {
  const length = Math.hypot(x - fromX, y - fromY) || 1;
  const [alongX, alongY, size] = [(x - fromX) / length, (y - fromY) / length, 2 + rim / 2];
  const corner = (back, aside) => [x - back * alongX - aside * alongY, y - back * alongY + aside * alongX];
  return `M${corner(rim, 0)}L${corner(rim + size, size / 2.5)}L${corner(rim + size, -size / 2.5)}Z`;
}

function showPicture() {
  const { graph, counts } = view;
  find("#picture").hidden = !graph.picture;
  if (!graph.picture) return;
  const side = 480;
  const radius = Math.max(2.5, Math.min(11, 64 / Math.sqrt(graph.nodes)));
  const points = graph.picture.points.map((point) => point.map((part) => 14 + part * (side - 28)));
  const d = graph.picture.edges.map(([a, b]) => `M${points[a]}L${points[b]}`).join("");
  const width = graph.edges > 400 ? 0.5 : 1;
  const plot = canvas(side, side, graph.name, svg("path", { d, stroke: "#b4bdc6", "stroke-width": width }));
  if (graph.picture.hasArrows) {
    const heads = graph.picture.edges.map(([from, to]) => arrowhead(points[from], points[to], radius));
    plot.append(svg("path", { class: "arrows", d: heads.join(""), fill: "#7b8794" }));
  }
  const [matches, most] = [new Set(view.matches), graph.largest[chosenOrbit()]];
  for (const node of [...view.order].reverse()) {
    const { paint, ink } = shade(SEQUENTIAL, logShare(counts[node], most));
    const [[cx, cy], name, isPicked] = [points[node], graph.names[node], node === view.picked];
    const outline = { stroke: isPicked ? "#d55e00" : "#1f2933", "stroke-width": isPicked ? 2.5 : 0.6 };
    const hint = svg("title", {}, `${name}: ${grouped(countsOf(node)[chosenOrbit()])}`);
    const disc = svg("circle", { cx, cy, r: radius, fill: paint, ...outline }, hint);
    disc.onclick = () => pick(node);
    const label = { x: cx, y: cy + 3.5, fill: ink, "font-size": 10, "text-anchor": "middle", "pointer-events": "none" };
    const fits = radius > 8 && name.length < 3;
    plot.append(svg("g", { opacity: matches.has(node) ? 1 : 0.2 }, disc, fits ? svg("text", label, name) : []));
  }
  const scale = colourScale(SEQUENTIAL, "0", `${grouped(most)} times in orbit ${chosenOrbit()}, logarithmic`);
  find("#picture").replaceChildren(plot, scale);
}

function showSignature() {
  if (view.picked === undefined) return find("#signature").replaceChildren();
  const cells = countsOf(view.picked).map((count, orbit) => {
    const style = shadedStyle(0.28 * logShare(Number(count), view.graph.largest[orbit]));
    return html("span", { style }, html("b", {}, data.words.column + orbit), grouped(count));
  });
  const heading = html("h3", {}, `Signature of node ${view.graph.names[view.picked]}`);
  find("#signature").replaceChildren(heading, html("div", {}, cells));
}

function setUpNodes() {
  find("#orbit").append(...data.orbits.map((_, orbit) => html("option", {}, orbit)));
  find("#orbit").onchange = sortNodes;
  find("#search").oninput = searchNodes;
  for (const [button, step] of [["#previous", -1], ["#next", 1]]) {
    find(button).onclick = () => {
      view.page += step;
      showNodes();
    };
  }
  chooseGraph("#nodes", (graph) => {
    Object.assign(view, { graph, picked: undefined });
    sortNodes();
  });
}

showSummary();
showTotals();
showMotifs();
showDistances();
showDistributions();
chooseGraph("#correlations", showCorrelations);
setUpNodes();
