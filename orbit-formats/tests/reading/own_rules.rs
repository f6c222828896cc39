//! What a format's own rules say, where a simpler reading would give another graph.

use orbit_formats::Reader;

use crate::{arcs, gives, refuses};

#[test]
fn directions_are_kept_however_they_are_stated() {
    for (content, expected) in [
        ("a -> b\nb <- c\nc <-> d\nd -- e\n", "a>b c>b c>d d>c d>e e>d"),
        ("tail,head\na,b\n", "a>b"),
        ("head,relation,tail\na,is,b\n", "a>b"),
        ("destination,origin\na,b\n", "b>a"),
        ("start,end,source,target\n1,2,a,b\n", "a>b"),
        ("target,u,v1,w,x2,y3,source\na,1,1,1,1,1,b\n", "b>a"),
        (
            "graph [ edge [ source 1 target 2 ] edge [ source 2 target 3 directed 0 ] directed 1 ]",
            "1>2 2>3 3>2",
        ),
        ("graph [ edge [ source 1 target 2 directed 1 ] edge [ source 2 target 3 ] ]", "1>2 2>3 3>2"),
        (
            r#"<gexf><graph edges="directed"><edges><edge source="a" target="b"/><edge source="b" target="c" type="und"/></edges></graph></gexf>"#,
            "a>b b>c c>b",
        ),
        (
            r#"<gexf><graph><edges><edge source="a" target="b" type="Directed"/><edge source="b" target="c" type="dir"/></edges></graph></gexf>"#,
            "a>b b>c",
        ),
    ] {
        assert_eq!(arcs(&Reader::new(), "g", content), expected, "{content}");
    }
}

#[test]
fn the_first_edge_below_a_header_is_no_size() {
    let edges = "5-3 1-2 2-3 3-4";
    for extension in ["g.csv", "g.txt"] {
        gives(&Reader::new(), extension, "source target\n5 3\n1 2\n2 3\n3 4\n", edges, &[]);
        gives(&Reader::new().header(true), extension, "who,whom\n5,3\n1,2\n2,3\n3,4\n", edges, &[]);
    }
}

#[test]
fn a_comment_may_end_a_line() {
    let content = "p q r # the hub\nq r\nr s\ns # a leaf\n";
    gives(&Reader::new(), "g.adjlist", content, "p-q p-r q-r r-s", &["its neighbours"]);
    gives(&Reader::new(), "g", "a b # first\nb #\n", "a-b b-#", &[]);
}

const PROJECT: &str = "*Partition early.clu\n*Vertices 2\n7\n8\n*Network pond.net [2]\n*Vertices 2\n1 \"30\"\n2 \"4\"\n*Arcs\n1 2\n\
    *Vector mass\n*Vertices 2\n0.5\n1.5\n*Network lake\n*Vertices 3\n*Edges\n2 3\n";

#[test]
fn a_pajek_project_gives_the_network_that_is_picked_with_its_partitions() {
    refuses(&Reader::new(), "g", PROJECT, &["line 15", "`lake`", "--member"]);
    refuses(&Reader::new().member("sea"), "g", PROJECT, &["`sea`", "`lake`"]);
    for member in ["lake", "2"] {
        gives(&Reader::new().member(member), "g", PROJECT, "2-3 1", &[]);
    }
    let pond = Reader::new().member("pond");
    let labels = |name| {
        pond.clone().label_attribute(name).read("g", PROJECT.as_bytes()).unwrap().0.node_labels.unwrap()
    };
    // Node `4` comes first.
    assert_eq!([labels("early"), labels("mass")], [["8", "7"], ["1.5", "0.5"]]);
    refuses(&pond.label_attribute("late"), "g", PROJECT, &["`late`", "`early`"]);
}

#[test]
fn a_partition_goes_by_the_numbers_of_the_nodes() {
    let labels = |graph: &str| {
        let names = Reader::new().read("g", graph.as_bytes()).unwrap().0.names;
        Reader::new()
            .read_labels("k.clu", "*Vertices 3\nx\ny\nz\n".as_bytes(), &names)
            .map(|found| found.labels.concat())
    };
    assert_eq!(labels("*Vertices 3\n1 b\n2 a\n3 c\n*Edges\n").unwrap(), "xyz");
    assert_eq!(labels("*Vertices 3\n1 \"3\"\n2 \"1\"\n3 \"2\"\n*Edges\n").unwrap(), "yzx");
    assert_eq!(labels("from to\n3 1\n2 1\n").unwrap(), "xyz");
    assert!(labels("a b\nb c\n").unwrap_err().to_string().contains("none to `a`"));
    assert!(labels("a b\n").unwrap_err().to_string().contains("3 values for 2 nodes"));
}

#[test]
fn a_missing_number_is_no_label_and_entities_are_decoded_one_by_one() {
    let reader = Reader::new().label_attribute("kind").default_label("none");
    let labels = |content: &str| reader.read("g", content.as_bytes()).unwrap().0.node_labels.unwrap();
    for (kind, expected) in [("double", "none"), ("string", "nan")] {
        let graphml = format!(
            r#"<graphml><key id="d" attr.name="kind" attr.type="{kind}"/><graph><node id="a"><data key="d">nan</data></node></graph></graphml>"#
        );
        let gexf = format!(
            r#"<gexf><graph><attributes><attribute id="0" title="kind" type="{kind}"/></attributes>
            <nodes><node id="a"><attvalues><attvalue for="0" value="nan"/></attvalues></node></nodes></graph></gexf>"#
        );
        assert_eq!([labels(&graphml), labels(&gexf)], [[expected]; 2]);
    }
    assert_eq!(labels(r#"graph [ node [ id 1 kind "R&D caf&eacute; &x; &#233;&" ] ]"#), ["R&D café &x; é&"]);
}

#[cfg(feature = "json")]
#[test]
fn cytoscape_never_means_positions_and_python_may_write_nan() {
    let wrapped = |items: &[&str]| {
        Vec::from_iter(items.iter().map(|item| format!("{{\"data\": {{{item}}}}}"))).join(",")
    };
    let networkx = |nodes: &[&str]| {
        format!(
            r#"{{"elements": {{"nodes": [{}], "edges": [{}]}}}}"#,
            wrapped(nodes),
            wrapped(&[r#""source": 2, "target": 0"#])
        )
    };
    gives(&Reader::new(), "g", networkx(&[r#""id": "2""#, r#""id": "0""#, r#""id": "1""#]), "2-0 1", &[]);
    let renamed = [r#""id": "x", "value": 2"#, r#""id": "y", "value": 0"#, r#""id": "z", "value": 1"#];
    gives(&Reader::new(), "g", networkx(&renamed), "x-y z", &[]);
    let flat = wrapped(&[
        r#""id": "a""#,
        r#""id": "ab", "source": "a", "target": "b""#,
        r#""id": "b""#,
        r#""id": "c""#,
    ]);
    for content in [format!("[{flat}]"), format!(r#"{{"elements": [{flat}]}}"#)] {
        gives(&Reader::new(), "g", content, "a-b c", &[]);
    }
    let python = r#"{"nodes": [{"id": "NaN \"", "x": NaN}, {"id": "b", "x": -Infinity}], "links": [{"source": "NaN \"", "target": "b"}]}"#;
    gives(&Reader::new(), "g", python, "NaN \"-b", &[]);
    refuses(&Reader::new(), "g", "{\"links\": [\n{\"source\": NaN, \"target\": 1}]}", &["line 2", "`NaN`"]);
}
