// What stands out in each graph: its strongest motifs, and the model that fits it.

const MOST_MOTIFS = 5;
const SIDES_LOST =
  " The graph is bipartite and the random graphs are not. If it has two kinds of node, use orbits motifs --bipartite.";
const MODELS = {
  uniform: "joins any two nodes with the same chance",
  configuration: "keeps each node's degree and nothing else",
  preferential: "joins new nodes to those that already have many edges",
  geometric: "joins points that lie close together in a cube",
  sticky: "joins two nodes with a chance that grows with their degrees",
};

function rounded(value) {
  const digits = Math.abs(value) < 1 ? 2 : 1;
  return value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

const chance = (p) => p.toPrecision(2);
const lead = (...text) => html("p", { class: "lead" }, ...text);
const key = (...text) => html("p", { class: "key" }, ...text);
const table = (headings, rows) =>
  html("div", { class: "scroll" }, html("table", {}, tableRow("th", headings), rows.map((row) => tableRow("td", row))));

function motifName({ graphlet }) {
  const { name, commonName } = graphletNamed(graphlet);
  return commonName ? `${commonName} (${name})` : name;
}

const motifRows = (shown, motifsOf) => [
  ["graph", "graphlet", "name", "count", "mean", "sd", "z", "p", "profile"],
  ...shown.flatMap((graph) =>
    motifsOf(graph).map(({ graphlet, count, mean, sd, z, p, profile }) =>
      [graph.name, graphlet, graphletNamed(graphlet).commonName ?? "", count, mean, sd, z ?? "NaN", p, profile]),
  ),
];

function motifFindings(graph) {
  if (data.nulls === 0) return [lead("Motifs were not sought. Ask for them with --nulls 100.")];
  const size = data.isDirected ? "three" : "four";
  const nulls = `${counted(data.nulls, "random graph")} with the same degrees`;
  const others = key(`Only graphlets of ${size} nodes were tested here; `, html("code", {}, "orbits motifs"), " tests other sizes.");
  const [first] = graph.strongest;
  if (!first) return [lead(`No graphlet of ${size} nodes is clearly more common than in ${nulls}.`), others];

  const inNulls = first.mean === 0 ? `and never in ${nulls}` : `against ${rounded(first.mean)} on average in ${nulls}`;
  const shown = graph.strongest.slice(0, MOST_MOTIFS);
  const rows = shown.map((motif) => [
    [icon(graphletNamed(motif.graphlet).source), motifName(motif)],
    grouped(motif.count),
    `${rounded(motif.mean)} ± ${rounded(motif.sd)}`,
    motif.z === null ? "–" : rounded(motif.z),
    chance(motif.p),
  ]);
  others.prepend(
    shown.length < graph.strongest.length ? `These are the first ${shown.length} of ${graph.strongest.length}. ` : "",
    shown.some(({ z }) => z === null) ? "There is no z where the random graphs do not vary. " : "",
    `With ${counted(data.nulls, "random graph")}, p cannot be below ${chance(1 / (1 + data.nulls))}`,
    data.nulls < 99 ? ", so these may be chance; raise --nulls. " : ". ",
  );
  return [
    lead("The strongest motif is ", html("b", {}, motifName(first)), `. It occurs ${counted(first.count, "time")}, ${inNulls}.`),
    graph.losesSides ? lead(html("b", {}, "These motifs may be false."), SIDES_LOST) : [],
    table(["Motif", "Count", "In random graphs", "z", "p"], rows),
    others,
    saveButtons({ title: `Motifs of ${graph.name}`, rows: () => motifRows([graph], () => graph.strongest) }),
  ];
}

function verdict(fits) {
  const [best] = fits;
  const named = ({ model }) => [html("b", {}, model), `, which ${MODELS[model]}`];
  const standing = fits.find((fit) => !fit.isRejected);
  if (!standing) {
    return lead(html("b", {}, "None of the models fits."), " The graph is further from each model's graphs than those are " +
      "from one another. The nearest is ", named(best), ".");
  }
  if (best.isRejected) {
    return lead("The nearest model is ", named(best), `, but it does not fit. The ${standing.model} model lies further away, and is not ruled out.`);
  }
  if (best.caveat) return lead(html("b", {}, "The fit is not conclusive: "), best.caveat, ".");
  return lead("The best model is ", named(best), `. The graph lies about as near to its graphs as they do to one another (p = ${chance(best.p)}).`);
}

function modelFindings(graph) {
  if (data.repeats === 0) return [lead("No models were fitted. Ask for that with --repeats 30, which counts 150 graphs of this size.")];
  const rows = graph.fits.map(({ model, mean, sd, within, p, isRejected }) =>
    [model, `${mean.toFixed(2)} ± ${sd.toFixed(2)}`, within.toFixed(2), chance(p), isRejected ? "yes" : "no"]);
  const columns = ["model", "mean", "sd", "within", "p"];
  return [
    verdict(graph.fits),
    table(["Model", "Distance to its graphs", "Between them", "p", "Ruled out"], rows),
    key(
      `Distances are GCD-11, to ${grouped(data.repeats)} graphs from each model. A p of at most 0.05 rules a model out`,
      data.repeats < 19 ? ", which takes --repeats of 19 or more." : ".",
      graph.hasSides ? " The network has two sides, which the models do not keep." : "",
    ),
    saveButtons({ title: `Models of ${graph.name}`, rows: () => [columns, ...graph.fits.map((fit) => columns.map((column) => fit[column]))] }),
  ];
}

function showFindings() {
  graphs.forEach((graph, index) => {
    if (graphs.length > 1) find("#findings").append(html("h3", {}, swatch(index), graph.name));
    const models = data.isDirected ? html("div") : html("div", { class: "models" }, modelFindings(graph));
    find("#findings").append(html("div", { class: "split" }, html("div", { class: "motifs" }, motifFindings(graph)), models));
  });
}
