// Each graphlet's drawing and total.

const mostOfAGraphlet = Math.max(...graphs.flatMap((graph) => graph.totals.map(Number)));
const barShare = (total) => logShare(Number(total), mostOfAGraphlet);

function totalCard({ name, commonName, source, totals }) {
  const bars = totals.map((total, index) => {
    const style = `width:${100 * barShare(total)}%;background:${colourOf(index)}`;
    const track = html("div", { class: "track" }, html("div", { style }));
    return html("div", { class: "total", title: graphs[index].name }, grouped(total), track);
  });
  return html("figure", {}, drawing(source), html("figcaption", {}, name, html("br"), commonName ?? ""), bars);
}

// The same cards as one drawing.
function totalsSheet(graphlets) {
  const longest = Math.max(0, ...graphlets.flatMap(({ totals }) => totals.map((total) => textWidth(grouped(total), 11))));
  const [across, side, gap] = [8, 104, 14];
  const [width, height] = [Math.max(side, longest), side + 42 + 22 * graphs.length];
  const cards = graphlets.map(({ name, commonName, source, totals }, place) => {
    const bars = totals.flatMap((total, index) => {
      const y = side + 40 + 22 * index;
      const bar = (share, paint) => svg("rect", { y: y + 4, width: width * share, height: 4, fill: paint });
      return [axisText(width, y, "end", grouped(total)), bar(1, GRID), bar(barShare(total), colourOf(index))];
    });
    const names = [name, commonName ?? ""].map((text, line) => axisText(width / 2, side + 10 + 14 * line, "middle", text));
    const transform = `translate(${(place % across) * (width + gap)} ${Math.floor(place / across) * height})`;
    return svg("g", { transform }, placed(drawing(source), (width - side) / 2, 0, side), names, bars);
  });
  return canvas(Math.min(across, cards.length) * (width + gap), Math.ceil(cards.length / across) * height, "Graphlet totals", cards);
}

function showTotals() {
  const all = data.graphlets.map((graphlet, place) => ({ ...graphlet, totals: graphs.map((graph) => graph.totals[place]) }));
  const occurs = ({ totals }) => totals.some((total) => total !== "0");
  const [present, absent] = [all.filter(occurs), all.filter((graphlet) => !occurs(graphlet))];
  const rows = () => [
    ["graphlet", "name", ...graphs.map((graph) => graph.name)],
    ...all.map(({ name, commonName, totals }) => [name.toLowerCase(), commonName ?? "", ...totals]),
  ];
  find("#totals p").append(data.words.inDrawings);
  showLegend("#totals");
  find("#totals > .cards").append(...present.map(totalCard));
  find("#totals > .cards").after(saveButtons({ title: "Graphlet totals", plot: () => totalsSheet(present), keys: graphKeys(), rows }));
  fold("#totals .absent", `Never found: ${counted(absent.length, "graphlet")}`, absent.map(totalCard));
}
