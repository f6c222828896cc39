//! The sample inputs with their known outcomes, as they are and as other programs would save them.

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use crate::{Folder, Outcome, PROGRAM, shared};

struct Case {
    file: String,
    content: Vec<u8>,
    arguments: String,
    /// The rows, or the words that the error must hold.
    outcome: Result<String, String>,
}

impl Case {
    fn all() -> Vec<Self> {
        let root = shared("inputs");
        let case = |line: &str| {
            let cells: Vec<_> = line.split('\t').collect();
            let outcome = match cells[2].strip_prefix("error:") {
                Some(words) => Err(words.into()),
                None => Ok(fs::read_to_string(root.join(cells[2])).unwrap()),
            };
            Self {
                file: cells[0].into(),
                content: fs::read(root.join(cells[0])).unwrap(),
                arguments: cells[1].into(),
                outcome,
            }
        };
        let cases: Vec<_> =
            fs::read_to_string(root.join("cases.tsv")).unwrap().lines().skip(1).map(case).collect();
        assert!(!cases.is_empty());
        cases
    }

    /// Checks the outcome with `content` in the file, and `rename` applied to the expected names.
    fn check(&self, change: &str, content: impl AsRef<[u8]>, rename: impl Fn(&str) -> String) {
        let folder = Folder::with(&[]);
        folder.write(&self.file, content);
        let outcome = folder.run(&format!("count {} -k 4 {}", self.file, self.arguments));
        let sorted = |table: &str| {
            let mut rows: Vec<_> = table.lines().map(String::from).collect();
            rows.sort();
            rows
        };
        let context = format!("{}, {change}: {}", self.file, outcome.err);
        match &self.outcome {
            Ok(table) => assert_eq!(
                (outcome.code, sorted(&outcome.out)),
                (Some(0), sorted(&rename(table))),
                "{context}"
            ),
            Err(words) => {
                let has_words =
                    words.split_whitespace().chain([&*self.file]).all(|word| outcome.err.contains(word));
                assert!(outcome.code == Some(3) && outcome.out.is_empty() && has_words, "{context}");
            }
        }
    }

    fn text(&self) -> Option<String> {
        let (text, _, is_binary) = encoding_rs::UTF_8.decode(&self.content);
        (!is_binary).then(|| text.replace("\r\n", "\n"))
    }
}

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn every_case_has_its_outcome() {
    for case in Case::all() {
        case.check("as it is", &case.content, str::to_owned);
    }
}

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn every_text_has_its_outcome_in_other_encodings_and_with_other_line_ends() {
    for case in Case::all() {
        let Some(text) = case.text() else { continue };
        let marked = format!("\u{feff}{text}");
        for (change, content) in [
            ("byte-order mark", marked.clone().into_bytes()),
            ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            ("UTF-16LE without a mark", text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("CRLF", text.replace('\n', "\r\n").into_bytes()),
            ("CR", text.replace('\n', "\r").into_bytes()),
            ("no last line end", text.trim_end().into()),
        ] {
            case.check(change, content, str::to_owned);
        }
        // The code page has no Greek, and most samples need an accent to differ from UTF-8 at all.
        let western = |text: &str| text.replace('β', "ß").replace("ATM", "ÄTM");
        case.check("windows-1252", encoding_rs::WINDOWS_1252.encode(&western(&text)).0, western);
    }
}

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn every_table_has_its_outcome_below_a_title() {
    let is_table = |case: &Case| {
        [".csv", ".tsv", ".txt", ".konect", ".edgelist", ".in"].iter().any(|end| case.file.ends_with(end))
    };
    for case in Case::all().into_iter().filter(|case| is_table(case) && case.outcome.is_ok()) {
        for title in ["Interactions\n", "Table 2. Links found in the screen\n", "Screen 4, March; final\n\n"]
        {
            case.check(title, title.to_owned() + &case.text().unwrap(), str::to_owned);
        }
    }
}

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn every_lookalike_is_read_as_its_graph_or_refused_with_its_cause() {
    let root = shared("lookalikes");
    let cases = fs::read_to_string(root.join("cases.tsv")).unwrap();
    assert!(cases.lines().count() > 1);
    for line in cases.lines().skip(1) {
        let [file, arguments, allowed, ..] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let folder = Folder::with(&[]);
        folder.write(file, fs::read(root.join(file)).unwrap());
        let outcome = folder.run(&format!("count {file} -k 3 --format orca {arguments}"));
        let sum = |orbit| {
            outcome
                .out
                .lines()
                .map(|row| row.split(' ').nth(orbit).unwrap().parse::<usize>().unwrap())
                .sum::<usize>()
        };
        let graph = format!("graph: {} {} {}", outcome.out.lines().count(), sum(0) / 2, sum(3) / 3);
        // The file's name must not pass for the cause.
        let cause = outcome.err.strip_prefix(&format!("error: {file}")).filter(|_| outcome.code == Some(3));
        let is_met = |expected: &str| match expected.strip_prefix("error:") {
            Some(words) => {
                cause.is_some_and(|cause| words.split_whitespace().all(|word| cause.contains(word)))
            }
            None => outcome.code == Some(0) && graph == expected,
        };
        assert!(allowed.split(" | ").any(is_met), "{line}: {graph}, {outcome:?}");
    }
}

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn every_misread_file_has_its_outcome() {
    let root = shared("misreads");
    let cases = fs::read_to_string(root.join("cases.tsv")).unwrap();
    assert!(cases.lines().count() > 1);
    for line in cases.lines().skip(1) {
        let [file, arguments, allowed, ..] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let mut command = Command::new(PROGRAM);
        let outcome = Outcome::of(
            command.current_dir(&root).args(["count", file, "-k", "2"]).args(arguments.split_whitespace()),
        );
        let rows = BTreeSet::from_iter(outcome.out.lines().skip(1).map(|row| row.replace('\t', " ")));
        let said = outcome.err.replace(file, "");
        let is_met = |expected: &str| match expected.split_once(": ").unwrap() {
            ("table", table) => {
                outcome.code == Some(0) && rows == table.split("; ").map(String::from).collect()
            }
            (kind, words) => {
                outcome.code == Some(if kind == "note" { 0 } else { 3 })
                    && words.split_whitespace().all(|word| said.contains(word))
            }
        };
        assert!(allowed.split(" | ").any(is_met), "{line}: {outcome:?}");
    }
}
