// The significance profile.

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
    plot.append(svg("path", { d: `M${left} ${y(level)}H${right}`, stroke: level === 0 ? GREY : GRID }));
    plot.append(axisText(left - 6, y(level) + 4, "end", String(level).replace("-", "−")));
  }
  motifs.forEach(({ graphlet }, place) => {
    const { name, source } = graphletNamed(graphlet);
    plot.append(placed(icon(source), x(place) - 39, 0, 78), axisText(x(place), 94, "middle", name));
    plot.append(svg("path", { d: `M${x(place)} ${top}V${bottom}`, stroke: GRID }));
  });
  graphs.forEach((graph, index) => {
    const points = graph.motifs.map(({ profile }, place) => [x(place), y(profile)]);
    plot.append(svg("path", { d: `M${points.join("L")}`, stroke: colourOf(index), "stroke-width": 1.6, fill: "none" }));
    graph.motifs.forEach(({ graphlet, z }, place) => {
      const hint = svg("title", {}, `${graph.name}, ${graphlet}: z is ${z === null ? "not a number" : z.toFixed(2)}`);
      plot.append(svg("circle", { class: "point", cx: points[place][0], cy: points[place][1], r: 4, fill: colourOf(index) }, hint));
    });
  });
  const rows = () => motifRows(graphs, (graph) => graph.motifs);
  find("#motifs figure").append(plot, saveButtons({ title: "Significance profile", plot: () => plot, keys: graphKeys(), rows }));
}
