//! The report, opened in headless Chromium.

use serde_json::{Value, json};

use crate::{Folder, Outcome, PAW, shared, star};

/// Names that would run, load something or break the page if they were not kept as text.
const AWKWARD: &str = "<script>\tb\nb\t</script><img src=missing.png>\n<script>\t</script><img src=missing.png>\nb\t<!--/*DATA*/&amp;\n";

struct Visit {
    /// What `probe` gave.
    found: Value,
    /// Console messages, which include script errors and every load that the page's policy blocks.
    console: Vec<String>,
}

/// Opens the folder's `report.html` and evaluates `probe` in it.
fn visit(folder: &Folder, probe: &str) -> Visit {
    let browser = std::env::var("CHROMIUM").unwrap_or("chromium".into());
    let script = include_str!("probe.js").replace("PROBE", probe);
    folder.write(
        "probed.html",
        folder.read("report.html").replace("</body>", &format!("<script>{script}</script></body>")),
    );
    let outcome = Outcome::of(
        folder
            .command(browser)
            .args(["--headless", "--no-sandbox", "--dump-dom", "--enable-logging=stderr", "--no-first-run"])
            // The browser's own services stay off the network too.
            .args([
                "--disable-background-networking",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND",
            ])
            .arg(format!("--user-data-dir={}", folder.path("profile").display()))
            .arg(folder.path("probed.html")),
    );
    let console = outcome.err.lines().filter(|line| line.contains(":CONSOLE")).map(String::from).collect();
    let answer = outcome.ok().split_once("<output>").and_then(|(_, rest)| rest.split_once("</output>"));
    let answer = answer.unwrap_or_else(|| panic!("the probe failed: {console:?}")).0;
    let text = answer.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    Visit { found: serde_json::from_str(&text).unwrap(), console }
}

/// Asserts what `probe` finds in the report of `files`, and that the console stays empty.
#[track_caller]
fn shows(files: &[(&str, &str)], probe: &str, expected: Value) {
    let folder = Folder::with(files);
    let names: Vec<_> = files.iter().map(|file| file.0).collect();
    folder.run(&format!("report {} -o report.html", names.join(" "))).ok();
    let visit = visit(&folder, probe);
    assert_eq!((visit.found, visit.console), (expected, vec![]));
}

#[test]
#[ignore = "needs Chromium"]
fn names_stay_text_and_the_page_loads_nothing() {
    shows(
        &[("<b>.tsv", AWKWARD)],
        "[texts('#rows td:first-child'), texts('#graphs td:first-child'), all('img, [src], a, link:not([href^=data])').length,
          all('script').length, performance.getEntriesByType('resource').length]",
        json!([["b", "<script>", "</script><img src=missing.png>", "<!--/*DATA*/&amp;"], ["<b>.tsv"], 0, 3, 0]),
    );
}

#[test]
#[ignore = "needs Chromium"]
fn a_load_or_a_script_error_would_reach_the_console() {
    let folder = Folder::with(&[("g.in", PAW)]);
    folder.run("report g.in -o report.html").ok();
    let faults = "<img src=missing.png><script>undefinedFunction()</script><footer>";
    folder.write("report.html", folder.read("report.html").replace("<footer>", faults));
    let visit = visit(&folder, "0");
    let console = visit.console.concat();
    assert!(console.contains("missing.png") && console.contains("undefinedFunction"), "{console}");
}

#[test]
#[ignore = "needs Chromium"]
fn one_graph_has_totals_distributions_correlations_and_a_picture_but_no_distances() {
    shows(
        &[("g.in", PAW)],
        "[texts('.total').slice(0, 8), all('.cards svg').length, all('.plots figure').length,
          all('#correlations rect').length, all('#picture circle').length, all('#distances')[0].hidden]",
        json!([["4", "2", "1", "0", "0", "0", "1", "0"], 30, 73, 11 * 11 + 73 * 73, 4, true]),
    );
}

#[test]
#[ignore = "needs Chromium"]
fn each_point_of_the_significance_profile_lies_under_its_graphlet() {
    let probe = "[texts('#motifs svg > .axis').slice(5, 7), all('#motifs .point').length,
                  all('#motifs .icon').every((icon, place) => +icon.getAttribute('x') + 39 == all('#motifs .point')[place].getAttribute('cx'))]";
    shows(&[("g.in", PAW), ("h.in", PAW)], probe, json!([["G3", "G4"], 12, true]));
}

#[test]
#[ignore = "needs Chromium"]
fn a_directed_report_has_arrows_oriented_orbits_and_directed_distances() {
    let folder = Folder::with(&[("g.csv", crate::directed::GENES), ("h.in", PAW)]);
    folder.run("report g.csv h.in --directed -o report.html").ok();
    let probe = "[all('.cards figure').length, texts('.total').slice(0, 4), all('.plots figure').length, all('#motifs .icon').length,
                  texts('#distances figcaption').map((text) => text.split('Corr')[0]), all('#picture .arrows')[0].getAttribute('d').split('Z').length - 1,
                  texts('#graphs td').slice(0, 6), texts('#signature b')[128]]";
    let visit = visit(&folder, probe);
    let summary = ["g.csv", "4", "5", "3", "1", "1"];
    let expected = json!([214, ["3", "4", "1", "0"], 129, 13, ["DGCD-13", "DGCD-129"], 5, summary, "or128"]);
    assert_eq!((visit.found, visit.console), (expected, vec![]));
}

#[test]
#[ignore = "needs Chromium"]
fn the_table_is_searched_sorted_and_recoloured() {
    shows(
        &[("g.in", PAW), ("h.tsv", AWKWARD)],
        "[set('#orbit', '9', '#rows td:first-child'), texts('#picture title').at(-1),
          set('#nodes .graph select', 'h.tsv', '#rows td:first-child')[0],
          set('#search', 'SCRIPT', '#rows td:first-child').length,
          (all('#rows tr')[1].click(), texts('#signature h3, #signature span').slice(0, 2)),
          set('#search', 'nobody', '#shown')]",
        json!([
            ["3", "0", "1", "2"],
            "3: 1",
            "<!--/*DATA*/&amp;",
            2,
            ["Signature of node <script>", "o02"],
            ["No node matches"]
        ]),
    );
}

#[test]
#[ignore = "needs Chromium"]
fn empty_graphs_and_counts_beyond_64_bits_are_shown() {
    let claws = (149_997..=150_000u128).product::<u128>() / 24;
    shows(
        &[("star.in", &star(150_000)), ("empty.in", "0 0\n"), ("one.in", "1 0\n")],
        "[texts('.total')[33].replaceAll(',', ''), texts('#signature span')[23].replaceAll(',', ''),
          texts('#shown')[0].includes('only the 50,000'), set('#nodes .graph select', 'empty.in', '#shown'),
          set('#nodes .graph select', 'one.in', '#picture title')]",
        json!([claws.to_string(), format!("o23{claws}"), true, ["No node matches"], ["0: 0"]]),
    );
}

#[test]
#[ignore = "needs Chromium and ORBIT_SHARED"]
fn distances_between_real_graphs_are_the_known_ones() {
    let root = shared("");
    let known = std::fs::read_to_string(root.join("expected/measures.tsv")).unwrap();
    let rows: Vec<Vec<_>> = known.lines().map(|line| line.split('\t').collect()).collect();
    let pair = &rows.iter().find(|row| row[0] == "gcd11").unwrap()[1..3];
    let value = |measure| {
        rows.iter().find(|row| row[0] == measure && row[1..3] == *pair).unwrap()[3].parse::<f64>().unwrap()
    };
    let read = |graph| std::fs::read_to_string(root.join(format!("graphs/{graph}.in"))).unwrap();
    shows(
        &[("a.in", &read(pair[0])), ("b.in", &read(pair[1]))],
        "texts('#distances tr:nth-child(2) td:last-child')",
        json!(
            [value("gcd11"), value("gcd73"), 1.0 - value("gdda"), value("rgf-yaveroglu")]
                .map(|value| format!("{value:.3}"))
        ),
    );
}
