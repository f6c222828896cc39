//! Small graphs as SVG, alone or on a sheet.

use super::placement::{Point, place, place_in_two_lines};

/// The first six are tints of Okabe and Ito's colours, which stay apart for colour-blind readers. Only the
/// edges of a six-node graphlet can have more than seven orbits.
const COLOURS: [&str; 10] = [
    "#8ecdf0", "#f5bd55", "#6fcfae", "#e5a9cb", "#f4ec7c", "#f09468", "#b3b1e6", "#bcc3ca", "#b5d66b",
    "#cfa98a",
];
const INK: &str = "#1f2933";
const GREY: &str = "#66727f";

/// How a node or an edge is shown.
#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Plain,
    /// An orbit's number, and its place among the orbits of its graphlet, which picks the colour.
    Orbit {
        number: usize,
        place: usize,
    },
}

pub struct Figure {
    pub name: String,
    pub nodes: Vec<Mark>,
    pub edges: Vec<((usize, usize), Mark)>,
    /// Each gets an arrowhead on its edge.
    pub arcs: Vec<(usize, usize)>,
    /// The second side of a two-mode motif. These nodes are squares, in a line below the others.
    pub columns: Vec<usize>,
}

impl Figure {
    /// The drawing alone, without a caption.
    pub fn svg(&self) -> String {
        let side = side(self.nodes.len());
        document(side, side, &format!("Graphlet {}", self.name), &self.shapes([side / 2.0; 2], side))
    }

    /// The drawing, and beside it each node's mark with some words, in order of number.
    #[cfg(feature = "labelled")]
    pub fn svg_with_legend(&self, legend: &[(Mark, String)]) -> String {
        const LINE: f64 = 28.0;
        let side = side(self.nodes.len());
        let (mut body, mut longest) = (self.shapes([side / 2.0; 2], side), 0);
        for (line, (mark, words)) in legend.iter().enumerate() {
            let y = (side - LINE * (legend.len() - 1) as f64) / 2.0 + LINE * line as f64;
            body += &format!(
                r#"<g stroke="{INK}">{}</g><text x="{}" y="{}" text-anchor="start" font-size="13" fill="{INK}">{}</text>"#,
                node([side + 22.0, y], *mark, false),
                side + 40.0,
                y + 4.5,
                escape(words)
            );
            longest = longest.max(words.chars().map(|c| if c.is_ascii() { 9 } else { 14 }).sum());
        }
        document(side + 48.0 + f64::from(longest), side, &self.name, &body)
    }

    /// The shapes, within a square around `centre`.
    fn shapes(&self, centre: Point, side: f64) -> String {
        let points = self.fit(centre, side - 34.0);
        let (mut lines, mut discs) = (String::new(), String::new());
        let mut labels = Vec::new();
        for &((a, b), mark) in &self.edges {
            let ([x1, y1], [x2, y2]) = (points[a], points[b]);
            let line = format!(r#"<path d="M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}""#);
            let Mark::Orbit { number, place } = mark else {
                lines += &format!("{line}/>");
                continue;
            };
            let colour = COLOURS[place % COLOURS.len()];
            lines += &format!(r#"{line} stroke="{colour}" stroke-width="4"/>"#);
            // One label serves all edges of an orbit.
            if labels.iter().all(|&(labelled, _)| labelled != number) {
                let [x, y] = self.free_spot(mark, &points, &labels);
                let width = 10.0 + 5.5 * number.to_string().len() as f64;
                let (left, top) = (x - width / 2.0, y - 7.5);
                discs += &format!(
                    r#"<rect x="{left:.1}" y="{top:.1}" width="{width}" height="15" rx="7.5" fill="{colour}" stroke="none"/>"#
                );
                discs += &label([x, y], 11.0, number);
                labels.push((number, [x, y]));
            }
        }
        lines.extend(self.arcs.iter().map(|&(from, to)| arrowhead(points[from], points[to], self.nodes[to])));
        for (number, (&point, &mark)) in points.iter().zip(&self.nodes).enumerate() {
            discs += &node(point, mark, self.columns.contains(&number));
        }
        format!(r#"<g stroke="{INK}" stroke-width="1.4">{lines}<g stroke-width="1">{discs}</g></g>"#)
    }

    /// The point on an edge with this mark that is clearest of nodes, labels and other edges.
    fn free_spot(&self, mark: Mark, points: &[Point], labels: &[(usize, Point)]) -> Point {
        let along = |(a, b): (usize, usize)| {
            [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8]
                .map(|share| [0, 1].map(|axis| points[a][axis] + (points[b][axis] - points[a][axis]) * share))
        };
        let room = |&(ends, [x, y]): &((usize, usize), Point)| {
            let others = self
                .edges
                .iter()
                .filter(|edge| edge.0 != ends)
                .flat_map(|edge| along(edge.0))
                .map(|point| (point, 1.5));
            let solid =
                points.iter().copied().chain(labels.iter().map(|label| label.1)).map(|point| (point, 1.0));
            others
                .chain(solid)
                .map(|(point, weight)| weight * (point[0] - x).hypot(point[1] - y))
                .fold(24.0, f64::min)
        };
        let edges = self.edges.iter().filter(|edge| edge.1 == mark);
        let spots = edges.flat_map(|&(ends, _)| along(ends).map(|spot| (ends, spot)));
        spots.min_by(|p, q| room(q).total_cmp(&room(p))).map_or(points[0], |(_, spot)| spot)
    }

    /// The nodes' positions, with the longer side at most `room`.
    fn fit(&self, centre: Point, room: f64) -> Vec<Point> {
        let mut edges = Vec::from_iter(self.edges.iter().map(|&(ends, _)| ends));
        if !self.columns.is_empty() {
            let points = place_in_two_lines(self.nodes.len(), &edges, &self.columns);
            let widest = self.columns.len().max(self.nodes.len() - self.columns.len());
            let gap = ((room - 24.0) / (widest - 1).max(1) as f64).min(50.0);
            return points
                .iter()
                .map(|[x, y]| [centre[0] + x * gap, centre[1] + 4.0 + y * room * 0.8])
                .collect();
        }
        // A straight path leaves no room for arrowheads, so it is laid out as the cycle that it would close.
        let is_end = |&node: &usize| edges.iter().filter(|&&(a, b)| a == node || b == node).count() == 1;
        if let [first, last] = Vec::from_iter((0..self.nodes.len()).filter(is_end))[..]
            && !self.arcs.is_empty()
            && edges.len() > 1
            && edges.len() + 1 == self.nodes.len()
        {
            edges.push((first, last));
        }
        let points = place(self.nodes.len(), &edges);
        let [(left, right), (top, bottom)] = [0, 1].map(|axis| {
            points
                .iter()
                .fold((0f64, 0f64), |(low, high), point| (low.min(point[axis]), high.max(point[axis])))
        });
        let scale = (room / (right - left).max(bottom - top)).min(room * 0.68);
        // A long, thin graphlet would be cramped at one scale, so it is widened.
        let widening = (room / 2.2 / scale).clamp(1.0, 1.6);
        let scales = [right - left, bottom - top].map(|extent| (scale * widening).min(room / extent));
        let middle = [(left + right) / 2.0, (top + bottom) / 2.0];
        points
            .iter()
            .map(|point| [0, 1].map(|axis| centre[axis] + (point[axis] - middle[axis]) * scales[axis]))
            .collect()
    }
}

fn node([x, y]: Point, mark: Mark, is_square: bool) -> String {
    let shape = |radius: f64, fill: &str| {
        if !is_square {
            return format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{fill}"/>"#);
        }
        let (left, top, side) = (x - radius, y - radius, 2.0 * radius);
        format!(r#"<rect x="{left:.1}" y="{top:.1}" width="{side}" height="{side}" fill="{fill}"/>"#)
    };
    let Mark::Orbit { number, place } = mark else { return shape(5.0, "white") };
    let (radius, size) =
        [(11.0, 12.0), (12.0, 11.0), (13.0, 9.5)][number.max(10).ilog10().min(3) as usize - 1];
    shape(radius, COLOURS[place % COLOURS.len()]) + &label([x, y], size, number)
}

/// It ends at the rim of the node that it points to.
fn arrowhead(from: Point, to: Point, target: Mark) -> String {
    let (rim, length) =
        (if target == Mark::Plain { 6.0 } else { 12.5 }, (to[0] - from[0]).hypot(to[1] - from[1]));
    let [along_x, along_y] = [0, 1].map(|axis| (to[axis] - from[axis]) / length);
    let corners = [(rim, 0.0), (rim + 8.0, 3.6), (rim + 8.0, -3.6)].map(|(back, aside)| {
        format!(
            "{:.1},{:.1}",
            to[0] - back * along_x - aside * along_y,
            to[1] - back * along_y + aside * along_x
        )
    });
    format!(r#"<polygon points="{}" fill="{INK}" stroke="none"/>"#, corners.join(" "))
}

/// Figures in rows, in order of size, each run of one size under a heading.
pub fn sheet(title: &str, figures: &[Figure]) -> String {
    const MARGIN: f64 = 12.0;
    let columns = if figures.len() > 250 { 20 } else { figures.len().min(10) };
    let side = side(figures.last().map_or(0, |figure| figure.nodes.len()));
    let mut body = String::from(r#"<rect width="100%" height="100%" fill="white"/>"#);
    let (mut top, mut headed) = (MARGIN, 0);
    for row in figures.chunks(columns.max(1)) {
        let has_heading = row.iter().any(|figure| figure.nodes.len() > headed);
        top += if has_heading { 30.0 } else { 0.0 };
        let mut left = MARGIN;
        for run in row.chunk_by(|a, b| a.nodes.len() == b.nodes.len()) {
            let size = run[0].nodes.len();
            if size > std::mem::replace(&mut headed, size) {
                let (x, y, length) = (left + 6.0, top - 8.0, side * run.len() as f64 - 12.0);
                body += &format!(
                    r#"<text x="{x}" y="{}" text-anchor="start" font-size="14" font-weight="bold" fill="{INK}">{size} nodes</text>"#,
                    y - 7.0
                );
                body += &format!(r#"<path d="M{x} {y}h{length}" stroke="{GREY}" stroke-width="0.8"/>"#);
            }
            for figure in run {
                let (x, y, name) = (left + side / 2.0, top + side + 12.0, &figure.name);
                body += &figure.shapes([x, top + side / 2.0], side);
                body += &format!(r#"<text x="{x}" y="{y}" font-size="13" fill="{GREY}">{name}</text>"#);
                body.push('\n');
                left += side;
            }
        }
        top += side + 28.0;
    }
    document(side * columns as f64 + 2.0 * MARGIN, top, title, &body)
}

/// The room for a graphlet of this many nodes.
fn side(node_count: usize) -> f64 {
    (42 * node_count.max(5) - 66) as f64
}

fn label([x, y]: Point, size: f64, number: usize) -> String {
    // Vector editors ignore `dominant-baseline`, so the baseline is moved by hand.
    format!(
        r#"<text x="{x:.1}" y="{:.1}" font-size="{size}" fill="{INK}" stroke="none">{number}</text>"#,
        y + 0.35 * size
    )
}

fn document(width: f64, height: f64, title: &str, body: &str) -> String {
    let title = escape(title);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\">\
         <title>{title}</title>\n{body}</svg>\n"
    )
}

/// XML has no way to write most control characters.
fn escape(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    quick_xml::escape::escape(text.replace(is_forbidden, " ")).into_owned()
}
