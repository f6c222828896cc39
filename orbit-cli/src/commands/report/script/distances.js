// The distances between the graphs, by each measure.

const graphLabel = (index) => `${index + 1}. ${graphs[index].name}`;

// The share of the colour scale for each value.
function likeness(values) {
  const most = Math.max(...values.flat());
  return (value) => (most > 0 ? 0.85 - (0.75 * value) / most : 0.85);
}

function distanceTable(values) {
  const shareOf = likeness(values);
  const rows = values.map((row, a) => {
    const cells = row.map((value, b) =>
      a === b ? html("td") : html("td", { style: shadedStyle(shareOf(value)), title: value }, value.toFixed(3)));
    return html("tr", {}, html("td", {}, swatch(a), graphLabel(a)), cells);
  });
  return html("table", {}, tableRow("th", ["", ...graphs.map((_, index) => [swatch(index), index + 1])]), rows);
}

// The same table as a drawing.
function distanceGrid(name, values) {
  const shareOf = likeness(values);
  const left = Math.ceil(Math.max(...graphs.map((_, index) => textWidth(graphLabel(index), 11)))) + 8;
  const [top, width, height] = [18, 60, 30];
  const plot = canvas(left + width * graphs.length, top + height * graphs.length, name);
  values.forEach((row, a) => {
    const y = top + a * height;
    plot.append(axisText(0, y + 18, "start", graphLabel(a)), axisText(left + (a + 0.5) * width, 11, "middle", a + 1));
    row.forEach((value, b) => {
      if (a === b) return;
      const [x, { paint, ink }] = [left + b * width, shade(SEQUENTIAL, shareOf(value))];
      plot.append(svg("rect", { x, y, width: width - 2, height: height - 2, fill: paint }));
      plot.append(svg("text", { x: x + width / 2, y: y + 18, fill: ink, "font-size": 12, "text-anchor": "middle" }, value.toFixed(3)));
    });
  });
  return plot;
}

function showDistances() {
  find("#distances").hidden = graphs.length === 1;
  const names = graphs.map((graph) => graph.name);
  for (const { name, meaning, values } of data.distances) {
    const rows = () => [["graph", ...names], ...values.map((row, index) => [names[index], ...row])];
    const caption = html("figcaption", {}, name, html("small", {}, meaning));
    const buttons = saveButtons({ title: name, plot: () => distanceGrid(name, values), rows });
    find("#distances .panels").append(html("figure", {}, caption, distanceTable(values), buttons));
  }
}
