//! `--where`, in every format whose edges have something to test.

use orbit_formats::Reader;

use crate::{arcs, gives, refuses};

const SCORES: &str =
    "from,to,kind,score,seen\na,b,binds,0.9,2020-05-01\nb,c,binds,0.7,2021-01-09\nc,d,cuts,1e-1,2019-12-31\n";

fn wanting(conditions: &[&str]) -> Reader {
    conditions.iter().fold(Reader::new(), |reader, condition| reader.filter(condition))
}

#[test]
fn each_comparison_keeps_the_rows_that_meet_it() {
    for (conditions, graph) in [
        (&["score>=0.7"][..], "a-b b-c"),
        (&["score > 0.7"], "a-b"),
        (&["4<0.7"], "c-d"),
        (&["Score<=.70"], "b-c c-d"),
        (&["score=0.10"], "c-d"),
        (&["kind!=binds"], "c-d"),
        (&["kind=='binds'", "score!=0.9"], "b-c"),
        (&["seen>=2020-01-01"], "a-b b-c"),
        (&["from=b"], "b-c"),
    ] {
        gives(&wanting(conditions), "g", SCORES, graph, &[]);
    }
    gives(&wanting(&["kind!=cuts and score>0"]), "g", SCORES, "a-b b-c c-d", &["leaves nothing out"]);
    let commas = "from;to;amount\na;b;1,200\nb;c;0,125\n";
    gives(&wanting(&["amount>0.5"]), "g", commas, "a-b", &[]);
    refuses(&wanting(&["amount>500"]), "g", commas, &["line 2", "`1,200`", "thousands"]);
    gives(&wanting(&["score>5"]), "g", SCORES, "", &["no edge meets"]);
    gives(&wanting(&["\"p<0.05\"=TRUE"]), "g", "from,to,p<0.05\na,b,true\nb,c,0\n", "a-b", &[]);
    gives(&wanting(&["3>9007199254740992"]), "g", "a b 9007199254740993\nb c 9007199254740992\n", "a-b", &[]);
    gives(&wanting(&["kind=x"]), "g", "who,whom,kind\na,b,x\nb,c,7\n", "a-b", &[]);
}

#[test]
fn a_missing_value_meets_no_condition_on_numbers() {
    let content = "from,to,score\na,b,1\nb,c,NA\nc,d,\n";
    gives(&wanting(&["score!=0"]), "g", content, "a-b", &["2 edges without a value"]);
    gives(&wanting(&["score!=NA"]), "g", content, "a-b c-d", &[]);
}

#[test]
fn a_condition_that_does_not_fit_names_the_column_and_the_line() {
    for (condition, mentions) in [
        ("weight>1", &["line 1", "`weight`", "`score`"][..]),
        ("9>1", &["line 1", "no column `9`"]),
        ("kind>1", &["line 2", "`kind`", "`binds`"]),
        ("kind=1", &["line 2", "`kind`", "`binds`"]),
        ("score>high", &["line 2", "`score`", "`0.9`"]),
        ("score=high", &["line 2", "`score`"]),
        ("score", &["--where takes"]),
        ("score=>1", &["--where takes"]),
    ] {
        refuses(&wanting(&[condition]), "g", SCORES, mentions);
    }
    refuses(&wanting(&["3>1"]), "g", "a b 2\nb c high\n", &["line 2", "`3`", "`high`"]);
    refuses(&wanting(&["score>1"]), "g", "a b 2\n", &["line 1", "`score`", "numbers 1 to 3"]);
    refuses(&wanting(&["score>1"]), "g.in", "3 2\n0 1\n1 2\n", &["line 1", "`score`", "`orca`"]);
}

#[test]
fn attributes_of_edges_are_tested_and_declared_nodes_stay() {
    let gml = r#"graph [ directed 1 node [ id 1 label "a" ] node [ id 2 label "b" ] node [ id 3 label "c" ]
        edge [ source 2 target 3 score 0.2 directed 0 ] edge [ source 1 target 2 score 0.9 ] ]"#;
    let graphml = r#"<graphml><key id="d" for="edge" attr.name="score"><default>0.9</default></key>
        <graph edgedefault="directed"><node id="a"/><node id="b"/><node id="c"/>
        <edge source="b" target="c" directed="false"><data key="d">0.2</data></edge><edge source="a" target="b"/></graph></graphml>"#;
    let gexf = r#"<gexf><graph defaultedgetype="directed"><attributes class="edge"><attribute id="0" title="score"/></attributes>
        <nodes><node id="a"/><node id="b"/><node id="c"/></nodes><edges><edge source="b" target="c" type="mutual" score="0.2"/>
        <edge source="a" target="b"><attvalues><attvalue for="0" value="0.9"/></attvalues></edge></edges></graph></gexf>"#;
    let json = r#"{"directed": true, "nodes": ["a", "b", "c"],
        "edges": [{"source": "b", "target": "c", "score": 0.2, "directed": false}, {"data": {"source": "a", "target": "b", "score": Infinity}}]}"#;
    for content in [gml, graphml, gexf, json].into_iter().take(3 + usize::from(cfg!(feature = "json"))) {
        gives(&wanting(&["score>0.5"]), "g", content, "a-b c", &[]);
        assert_eq!(arcs(&wanting(&["score>0.5"]), "g", content), "a>b");
        refuses(&wanting(&["scor>0.5"]), "g", content, &["line", "`scor`", "`score`"]);
        refuses(&wanting(&["score>high"]), "g", content, &["line", "`score`", "`0.2`"]);
    }
}

#[test]
fn entries_go_by_weight_and_relations_by_name_or_number() {
    let heavy = wanting(&["weight>=2"]);
    gives(&heavy, "g", ",a,b,c\na,0,2,1\nb,2,0,0\nc,1,0,0\n", "a-b c", &[]);
    gives(&heavy, "g", ",bee,fly\nfig,2,0\nash,1,3\n", "fig-bee ash-fly", &[]);
    gives(
        &heavy,
        "g",
        "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 2.5\n2 3 1\n",
        "1-2 3",
        &[],
    );
    gives(&heavy, "g", "*Vertices 3\n*Edges\n1 2 2 c Blue\n2 3\n", "1-2 3", &[]);
    gives(&wanting(&["3>=2"]), "g", "4 3\n0 1 5\n1 2 1\n0 2 1\n", "0-1 2 3", &["size"]);
    let pajek = "*Vertices 3\n*Arcs :1 \"likes\"\n1 2\n2: 3 1\n*Arcs :2 \"owes to\"\n2 3\n";
    gives(&Reader::new(), "g", pajek, "1-2 3-1 2-3", &["`likes`", "`owes to`", "--where relation="]);
    gives(&wanting(&["relation=likes"]), "g", pajek, "1-2 3", &[]);
    gives(&wanting(&["relation=2"]), "g", pajek, "3-1 2-3", &[]);
    gives(&wanting(&["relation=owes to"]), "g", pajek, "3-1 2-3", &[]);
    gives(&wanting(&["relation=pd"]), "g.sif", "a pp b\nb pd c d\nlone\n", "b-c b-d lone", &[]);
}
