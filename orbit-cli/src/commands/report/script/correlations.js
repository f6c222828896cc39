// The correlation matrices.

function correlationMatrix(graph, { name, orbits, values }) {
  const [margin, top, side] = [38, 4, 495];
  const cell = side / orbits.length;
  const isRoomy = cell > 30;
  const plot = canvas(margin + side + 12, top + side + 42, name);
  orbits.forEach((first, row) => {
    orbits.forEach((second, column) => {
      const value = values[row * orbits.length + column];
      const { paint, ink } = shade(DIVERGING, (value + 1) / 2);
      const [x, y, size] = [margin + column * cell, top + row * cell, isRoomy ? cell - 1 : cell];
      const text = value.toFixed(2).replace("-0.00", "0.00").replace("-", "−");
      const square = { x, y, width: size, height: size, fill: paint, "shape-rendering": "crispEdges" };
      plot.append(svg("rect", square, svg("title", {}, `${data.words.orbit}s ${orbitNumber(first)} and ${orbitNumber(second)}: ${text}`)));
      const label = { x: x + cell / 2, y: y + cell / 2 + 4, fill: ink, "font-size": 12, "text-anchor": "middle" };
      if (isRoomy) plot.append(svg("text", label, text));
    });
    if (!isRoomy && first % (orbits.length > 100 ? 10 : 6) !== 0) return;
    plot.append(axisText(margin - 6, top + (row + 0.5) * cell + 4, "end", orbitNumber(first)));
    plot.append(axisText(margin + (row + 0.5) * cell, top + side + 15, "middle", orbitNumber(first)));
  });
  plot.append(colourScale(margin, top + side + 28, DIVERGING, "−1", "1"));
  const headings = orbits.map((orbit) => data.words.column + orbit);
  const rows = () => [
    ["orbit", ...headings],
    ...headings.map((heading, row) => [heading, ...values.slice(row * orbits.length, (row + 1) * orbits.length)]),
  ];
  const buttons = saveButtons({ title: `Correlations in ${graph.name}, ${counted(orbits.length, data.words.orbit.toLowerCase())}`, plot: () => plot, rows });
  return html("figure", {}, html("figcaption", {}, name), plot, buttons);
}

function showCorrelations(graph) {
  find("#correlations .panels").replaceChildren(...graph.correlations.map((matrix) => correlationMatrix(graph, matrix)));
}
