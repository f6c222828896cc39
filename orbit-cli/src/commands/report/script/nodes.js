// The table of nodes, the picture of the graph, and one node's signature.

const PAGE = 16;
const view = { graph: null, counts: [], order: [], matches: [], page: 0, picked: undefined };
const chosenOrbit = () => find("#orbit").selectedIndex;
const countsOf = (node) => view.graph.rows[node].split(" ");

function sortNodes() {
  const orbit = chosenOrbit();
  view.counts = view.graph.rows.map((row) => Number(row.split(" ", orbit + 1)[orbit]));
  view.order = Array.from(view.counts.keys()).sort((a, b) => view.counts[b] - view.counts[a]);
  view.picked ??= view.order[0];
  find("#orbit-drawing").replaceChildren(icon(data.orbits[orbit]));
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
  const headings = columns.map((column) => (column === 0 ? data.words.firstOrbit : orbitName(column)) + (column === orbit ? " ↓" : ""));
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
  const plot = canvas(side, side + 20, graph.name, svg("path", { d, stroke: "#b4bdc6", "stroke-width": width }));
  if (graph.picture.hasArrows) {
    const heads = graph.picture.edges.map(([from, to]) => arrowhead(points[from], points[to], radius));
    plot.append(svg("path", { class: "arrows", d: heads.join(""), fill: "#7b8794" }));
  }
  const [matches, most] = [new Set(view.matches), graph.largest[chosenOrbit()]];
  for (const node of [...view.order].reverse()) {
    const { paint, ink } = shade(SEQUENTIAL, logShare(counts[node], most));
    const [[cx, cy], name, isPicked] = [points[node], graph.names[node], node === view.picked];
    const outline = { stroke: isPicked ? "#d55e00" : INK, "stroke-width": isPicked ? 2.5 : 0.6 };
    const hint = svg("title", {}, `${name}: ${grouped(countsOf(node)[chosenOrbit()])}`);
    const disc = svg("circle", { cx, cy, r: radius, fill: paint, ...outline }, hint);
    disc.onclick = () => pick(node);
    const label = { x: cx, y: cy + 3.5, fill: ink, "font-size": 10, "text-anchor": "middle", "pointer-events": "none" };
    const fits = radius > 8 && name.length < 3;
    plot.append(svg("g", { opacity: matches.has(node) ? 1 : 0.2 }, disc, fits ? svg("text", label, name) : []));
  }
  const orbit = chosenOrbit();
  plot.append(colourScale(0, side + 6, SEQUENTIAL, "0", `${grouped(most)} times in ${orbitName(orbit).toLowerCase()}, logarithmic`));
  const rows = () => [
    ["node", "x", "y", data.words.column + orbit],
    ...graph.picture.points.map((point, node) => [graph.names[node], ...point, countsOf(node)[orbit]]),
  ];
  find("#picture").replaceChildren(plot, saveButtons({ title: `Picture of ${graph.name}`, plot: () => plot, rows }));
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
  find("#orbit").append(...data.orbits.map((_, orbit) => html("option", {}, orbitNumber(orbit))));
  find("#orbit-kind").append(data.words.orbit);
  find("#orbit").onchange = sortNodes;
  find("#search").oninput = searchNodes;
  for (const [button, step] of [["#previous", -1], ["#next", 1]]) {
    find(button).onclick = () => {
      view.page += step;
      showNodes();
    };
  }
  const rows = () => [
    ["node", ...data.orbits.map((_, orbit) => data.words.column + orbit)],
    ...view.matches.map((node) => [view.graph.names[node], ...countsOf(node)]),
  ];
  find(".pager").after(saveButtons({ title: "Signatures", rows }));
  chooseGraph("#nodes", (graph) => {
    Object.assign(view, { graph, picked: undefined });
    sortNodes();
  });
}
