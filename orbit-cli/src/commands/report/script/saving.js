// Saves a figure as SVG, and its numbers as CSV.

// As in the command's own CSV: what a spreadsheet would run as a formula gets a leading apostrophe.
function csvCell(value) {
  const text = String(value);
  const isNumber = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
  const guarded = /^[\s\x85]*[=+\-@]/.test(text) && !isNumber ? `'${text}` : text;
  return /[\t\n\r,;"]/.test(text) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

const csvText = (rows) => rows.map((row) => `${row.map(csvCell).join(",")}\n`).join("");

// Wide enough for most fonts, since the program that opens a file may have another.
const textWidth = (text, size) => size * [...text].reduce((sum, letter) => sum + (letter < "\u0250" ? 0.62 : 1), 0);

// A copy of the plot on white, with the title and the legend that the page has around it.
function svgText(title, plot, keys) {
  const [margin, top, line] = [14, 40, 18];
  const [plotWidth, plotHeight] = ["width", "height"].map((side) => Number(plot.getAttribute(side)));
  const widths = [plotWidth, textWidth(title, 14), ...keys.map(({ text }) => line + textWidth(text, 11))];
  const width = Math.ceil(Math.max(...widths)) + 2 * margin;
  const height = top + plotHeight + keys.length * line + margin;
  const entries = keys.flatMap(({ colour, opacity, text }, place) => {
    const y = top + plotHeight + (place + 1) * line;
    return [svg("rect", { x: margin, y: y - 10, width: 11, height: 11, fill: colour, opacity }), axisText(margin + line, y, "start", text)];
  });
  const sheet = fill(canvas(width, height, title), { "font-family": "Helvetica, Arial, sans-serif" }, [
    svg("rect", { width, height, fill: "white" }),
    svg("text", { x: margin, y: 26, fill: INK, "font-size": 14, "font-weight": "bold" }, title),
    fill(plot.cloneNode(true), { x: margin, y: top }, []),
    entries,
  ]);
  // XML has no way to write most control characters.
  return new XMLSerializer().serializeToString(sheet).replace(/[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g, " ");
}

function download(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// `plot` and `rows` are called when their button is pressed. A table has no `plot`.
function saveButtons({ title, plot, keys = [], rows }) {
  const stem = title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80).replace(/^-|-$/g, "");
  const button = (format, type, text) => {
    const element = html("button", { "aria-label": `Save as ${format}: ${title}` }, format);
    element.onclick = () => download(`${stem}.${format.toLowerCase()}`, type, text());
    return element;
  };
  const figure = plot ? button("SVG", "image/svg+xml", () => svgText(title, plot(), keys)) : [];
  return html("div", { class: "save" }, "Save", figure, button("CSV", "text/csv", () => csvText(rows())));
}
