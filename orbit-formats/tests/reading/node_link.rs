//! Node-link JSON, as each library writes it.

use orbit_formats::Reader;

use crate::{reads, refuses};

#[test]
fn ends_are_ids_or_positions() {
    for content in [
        r#"{"graph": {}, "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "edges": [{"source": "b", "target": "a"}]}"#,
        r#"{"links": [{"source": 1, "target": 0}], "nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}]}"#,
        r#"{"nodes": ["a", "\u0062", "c"], "edges": [["b", "a"]]}"#,
        r#"{"nodes": [{"key": "a"}, {"key": "b"}, {"key": "c"}], "edges": [{"from": "b", "to": "a"}]}"#,
        r#"{"nodes": ["a", "b", "c"], "links": [{"source": {"id": "b", "x": 1}, "target": {"id": "a"}}]}"#,
        r#"{"graph": {"nodes": {"a": {}, "b": {}, "c": {}}, "edges": [{"source": "b", "target": "a"}]}}"#,
        r#"{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}],
            "edges": [{"data": {"id": "e", "source": "b", "target": "a"}}]}}"#,
    ] {
        reads(&Reader::new(), "g.json", content, "b-a c", &[]);
        reads(&Reader::new(), "g", content, "b-a c", &[]);
    }
    let tuples =
        r#"{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "links": [{"source": [0,0], "target": [0, 1]}]}"#;
    reads(&Reader::new(), "g", tuples, "[0,0]-[0,1]", &[]);
    reads(&Reader::new(), "g", r#"[{"source": 5, "target": 9}]"#, "5-9", &[]);
}

#[test]
fn a_choice_between_ids_and_positions_is_reported() {
    let document = |ids: [&str; 3]| {
        let [a, b, c] = ids;
        format!(
            r#"{{"nodes": [{{"id": {a}}}, {{"id": {b}}}, {{"id": {c}}}], "links": [{{"source": 0, "target": 1}}]}}"#
        )
    };
    reads(&Reader::new(), "g", document(["0", "1", "2"]), "0-1 2", &[]);
    reads(&Reader::new(), "g", document(["2", "1", "0"]), "0-1 2", &["taken as ids"]);
    reads(&Reader::new(), "g", document(["7", "8", "9"]), "7-8 9", &["taken as positions"]);
    reads(&Reader::new(), "g", document(["\"2\"", "\"1\"", "\"0\""]), "2-1 0", &["taken as positions"]);
}

#[test]
fn other_json_is_refused_with_its_line() {
    let refuses = |content: &str, mentions| refuses(&Reader::new(), "g.json", content, mentions);
    refuses("{\"nodes\": [{}, {}],\n\"links\": [{\"source\": 0, \"target\": 2}]}", &["line 2", "`2`"]);
    refuses("{\"nodes\": [],\n\"links\": [{\"source\": 0}]}", &["line 2", "`target`"]);
    refuses("{\"nodes\": [{\"id\": 1},\n{\"id\": 1}], \"links\": []}", &["line 2", "earlier"]);
    refuses("{\"nodes\": [],\n\"links\": [{\"sou", &["line 2", "broken"]);
    refuses("{\"nodes\": [], \"adjacency\": []}", &["node_link_data"]);
    refuses("[[0, 1], [1, 0]]", &["node-link"]);
    refuses(&format!("{{\"links\": [[1, {}2{}]]}}", "[".repeat(100_000), "]".repeat(100_000)), &["limit"]);
}
