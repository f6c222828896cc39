//! Text formats that are known and not read. Each is refused by name, with a way to export it.

use crate::model::{Remark, excerpt};
use crate::scan::Table;
use crate::scan::words::{below, every_line, is_whole, lines, starts_with_word, value};

const SAMPLE: usize = 200;

/// How a file starts, and what it then is.
const STARTS: [(&str, &str); 17] = [
    ("```", "a Markdown code block; remove its first and last lines"),
    ("nodedef>", "GUESS's GDF; open it in Gephi, and export it as GEXF"),
    ("(tlp ", "Tulip's TLP; export it from Tulip as GML"),
    ("*node data", "NetDraw's VNA; open it in Gephi, and export it as GEXF"),
    ("*tie data", "NetDraw's VNA; open it in Gephi, and export it as GEXF"),
    ("*Nodes", "Network Workbench's NWB; keep the lines of its edges, and read those"),
    ("@nodes", "LEMON's LGF; keep the lines of its arcs, and read those"),
    ("@prefix ", "RDF in Turtle; export the subjects and objects as CSV"),
    ("format-version: ", "an OBO ontology; load it with obonet, and save it with networkx.write_edgelist"),
    ("33D32945", "SteinLib's STP; keep its `E` lines, and read those with --columns 2,3"),
    ("AdjacencyGraph", "a PBBS adjacency graph; save it as an edge array"),
    ("WeightedAdjacencyGraph", "a PBBS adjacency graph; save it as an edge array"),
    (">>digraph6<<", DIGRAPH6),
    ("flowchart ", MERMAID),
    ("ccopy_reg", PICKLE),
    ("(dp0", PICKLE),
    ("version https://git-lfs", "a Git LFS pointer, not the file itself; fetch that with git lfs pull"),
];
const DIGRAPH6: &str = "digraph6; convert it to graph6 with nauty's underlyingg";
const MERMAID: &str = "a Mermaid diagram; write its edges as two names a line";
const PICKLE: &str = "a Python pickle; load it in Python, and save the graph with networkx.write_edgelist";

pub fn refuse(text: &str, extension: Option<&str>) -> Result<(), Remark> {
    let Some(first) = lines(text).next() else { return Ok(()) };
    let what = if let Some((_, what)) = STARTS.iter().find(|(start, _)| starts_with_word(first, start)) {
        what
    } else if is_dot(text) {
        "Graphviz's DOT; convert it with gv2gml, or with networkx.nx_pydot.read_dot and write_edgelist"
    } else if is_tgf(text) {
        "the Trivial Graph Format, TGF; keep the lines below its `#`, or export it from yEd as GraphML"
    } else if is_lgl(text, extension == Some("lgl")) {
        "LGL; read it with igraph's Read_Lgl, and save it with write_ncol"
    } else if is_multiline_list(text) {
        "NetworkX's multiline adjacency list; read it with read_multiline_adjlist, and save it with \
         write_edgelist"
    } else if ["graph TD", "graph LR"].contains(&first) && text.contains("--") {
        MERMAID
    } else if first.starts_with('&') && !first.contains([' ', '\t', ',', ';']) && extension == Some("d6") {
        DIGRAPH6
    } else if lines(text).take(SAMPLE).any(|line| line.starts_with("p cnf ")) {
        "a DIMACS formula (CNF), not a graph; export the graph of its variables as an edge list"
    } else if is_harwell_boeing(text) {
        "a Harwell-Boeing or Rutherford-Boeing matrix; take its Matrix Market form, or convert it with \
         scipy.io"
    } else {
        return Ok(());
    };
    Err(Remark::at(first, format!("this is {what} (if it is an edge list, use --input-format edges)")))
}

/// What to say of XML with this root.
pub fn xml(root: &str) -> String {
    let what = match &*root.to_ascii_lowercase() {
        "html" => "a web page (HTML), as a failed download leaves; fetch the raw file",
        "graph" => "XGMML; export it from Cytoscape as GraphML",
        "gxl" => "GXL; convert it with gxl2gv and gv2gml",
        "sbml" => "SBML; import it into Cytoscape, and export it as GraphML",
        "pathway" => "KEGG's KGML; import it into Cytoscape, and export it as GraphML",
        "rdf" => "RDF or BioPAX; export the pairs as SIF or CSV",
        "entryset" => "PSI-MI XML; take its MITAB form",
        "workbook" => "an Excel 2003 XML workbook; save the sheet as CSV or .xlsx",
        "svg" => "an SVG picture; export the graph itself, as an edge list or GraphML",
        _ => {
            return format!(
                "this XML is not GraphML or GEXF: it opens with {}; export it as one of them",
                excerpt(root)
            );
        }
    };
    format!("this is {what}")
}

/// Cytoscape's table of edges has no columns for the ends, only names such as `a (pp) b`.
pub fn refuse_cytoscape_table(table: &Table) -> Result<(), Remark> {
    let [header, rows @ ..] = &table.sample[..] else { return Ok(()) };
    let name = header.cells.iter().position(|cell| cell == "name" || cell == "shared name");
    let holds_the_ends = |name: &str| name.split_once(" (").is_some_and(|(_, rest)| rest.contains(") "));
    if name.is_some_and(|name| !rows.is_empty() && rows.iter().all(|row| holds_the_ends(row.cell(name)))) {
        let cause = "this is Cytoscape's table of edges, whose ends lie inside the names; export the \
                     network as SIF or GraphML, or pick two columns with --columns";
        return Err(Remark::at(header.line, cause));
    }
    Ok(())
}

/// `[strict] graph|digraph [name] {`, after any comments.
fn is_dot(text: &str) -> bool {
    let mut rest = text.trim_start();
    loop {
        let end = match rest.get(..2) {
            Some("/*") => "*/",
            Some("//") => "\n",
            _ if rest.starts_with('#') => "\n",
            _ => break,
        };
        rest = rest.split_once(end).map_or("", |(_, after)| after.trim_start());
    }
    let after = |text, word: &str| starts_with_word(text, word).then(|| str::trim_start(&text[word.len()..]));
    rest = after(rest, "strict").unwrap_or(rest);
    let Some(rest) = after(rest, "graph").or_else(|| after(rest, "digraph")) else { return false };
    let after_name = match rest.strip_prefix('"') {
        Some(inside) => inside.split_once('"').map_or("", |(_, after)| after),
        None => rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '.'),
    };
    let body = after_name.trim_start().strip_prefix('{');
    // NetworkX writes the edge from `graph` to `G` as `graph G {}`.
    body.is_some_and(|body| !body.starts_with(['\'', '}']) || body.trim() == "}")
}

/// Nodes with their labels, a line with only `#`, and then edges between those nodes.
fn is_tgf(text: &str) -> bool {
    let Some(first) = lines(text).next() else { return false };
    let rest = below(text, first);
    let Some(mark) = memchr::memmem::find(rest.as_bytes(), b"\n#\n")
        .map(|end| end + 1)
        .or(rest.starts_with("#\n").then_some(0))
    else {
        return false;
    };
    let nodes = || std::iter::once(first).chain(lines(&rest[..mark])).map(str::split_ascii_whitespace);
    let mut ids = foldhash::HashSet::default();
    let mut edges = lines(&rest[mark..]).take(SAMPLE).peekable();
    nodes().all(|mut words| ids.insert(words.next()))
        && nodes().all(|mut words| {
            let (id, label) = (words.next(), words.next());
            id == label || !ids.contains(&label)
        })
        && edges.peek().is_some()
        && edges.all(|line| {
            line.split_ascii_whitespace().take(2).filter(|&end| ids.contains(&Some(end))).count() == 2
        })
}

/// `# node`, and below it each neighbour on a line of its own, perhaps with a weight.
fn is_lgl(text: &str, has_extension: bool) -> bool {
    let (mut heads, mut neighbours) = (Vec::new(), Vec::new());
    let mut has_words_or_lone_names = false;
    for line in every_line(text).filter(|line| !line.is_empty()).take(SAMPLE) {
        match line.split_ascii_whitespace().take(3).collect::<Vec<_>>()[..] {
            ["#", head] => heads.push(head),
            [name, ref weight @ ..]
                if weight.len() < 2 && weight.iter().all(|weight| value(weight).is_some()) =>
            {
                if heads.last().is_none_or(|&head| head == name) {
                    return false;
                }
                has_words_or_lone_names |= !weight.first().is_some_and(|weight| is_whole(weight));
                neighbours.push(name);
            }
            _ => return false,
        }
    }
    let has_alike_names =
        heads.iter().any(|head| neighbours.contains(head)) || heads.iter().all(|head| is_whole(head));
    let is_plain_list = neighbours.iter().all(|name| name.contains([',', ';', '|']));
    !is_plain_list && (has_extension || heads.len() > 1 && (has_alike_names || has_words_or_lone_names))
}

/// `node degree`, and below it `neighbour {attributes}`.
fn is_multiline_list(text: &str) -> bool {
    let second_word = |line: &str| line.split_ascii_whitespace().nth(1).unwrap_or_default().to_owned();
    let mut seconds = lines(text).take(SAMPLE).map(second_word).skip_while(|word| word == "0");
    seconds.next().is_some_and(|degree| is_whole(&degree))
        && seconds.next().is_some_and(|attributes| attributes == "{}" || attributes.starts_with("{'"))
}

/// The fourth line holds Fortran's formats, such as `(16I5) (16I5)`.
fn is_harwell_boeing(text: &str) -> bool {
    let is_format = |word: &str| {
        let inside = word.strip_prefix('(').and_then(|word| word.strip_suffix(')'));
        inside
            .and_then(|inside| inside.split_once(['I', 'i']))
            .is_some_and(|(count, width)| is_whole(count) && is_whole(width))
    };
    every_line(text).nth(3).is_some_and(|line| line.split_ascii_whitespace().next().is_some_and(is_format))
}
