//! `orbits stream`.

use std::collections::HashMap;
use std::io::{self, BufRead, Read};
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use orbit_kernels::Graph;
use orbit_kernels::catalogue::Graphlet;
use orbit_kernels::dynamic::DynamicCounter;

use crate::input::Input;
use crate::output::Output;
use crate::{failure, messages};

const LONGEST_LINE: u64 = 1 << 20;

/// Keep graphlet totals exact while edges come and go on standard input
#[derive(clap::Args)]
#[command(after_help = "\
Each line is `+ a b` or `- a b` for an edge, or `+ a` or `- a` for a node, and is answered by a row
of totals. Separate with tabs if names hold spaces.

Examples:
  printf '+ a b\\n+ b c\\n- a b\\n' | orbits stream -k 3
  tail -f changes.log | orbits stream network.csv -k 4")]
pub struct Args {
    /// The graph to start from [default: the empty graph]
    file: Option<PathBuf>,
    /// Count graphlets of up to K nodes: 3, 4 or 5
    #[arg(short = 'k', value_name = "K", default_value_t = 5)]
    size: usize,
    #[command(flatten)]
    input: Input,
}

struct Stream {
    counter: DynamicCounter,
    ids: HashMap<String, u32>,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let mut stream =
            Stream { counter: DynamicCounter::new(self.size, &Graph::default())?, ids: HashMap::new() };
        if let Some(file) = &self.file {
            let network = self.input.graph(file)?;
            stream.ids = network.names.iter().map(String::from).zip(0..).collect();
            stream.counter = DynamicCounter::new(self.size, &network.graph)?;
        }
        print_row("line", Graphlet::up_to(self.size)?)?;
        print_row(0, stream.counter.totals())?;
        let (mut input, mut bytes) = (io::stdin().lock(), Vec::new());
        for number in 1u64.. {
            bytes.clear();
            if input.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut bytes)? == 0 {
                break;
            }
            let place = format!("standard input, line {number}");
            let words = words(&bytes).context(failure::BadInput(place.clone()))?;
            if !words.is_empty() {
                if let Some(reason) = stream.change(&words).context(failure::BadInput(place.clone()))? {
                    messages::note(format_args!("{place}: nothing changed, since {reason}"));
                }
                print_row(number, stream.counter.totals())?;
            }
        }
        Ok(())
    }
}

/// The words of a line; none for a blank line or a comment.
fn words(line: &[u8]) -> Result<Vec<&str>> {
    if line.len() as u64 == LONGEST_LINE {
        bail!("the line is longer than the limit of {LONGEST_LINE} bytes");
    }
    let Some(line) = str::from_utf8(line).ok().filter(|line| !line.contains('\0')) else {
        bail!("the text is not UTF-8")
    };
    let line = line.trim_start_matches('\u{feff}').trim();
    let words =
        line.split(|c: char| if line.contains('\t') { c == '\t' } else { c.is_whitespace() }).map(str::trim);
    Ok(words.filter(|word| !word.is_empty() && !line.starts_with('#')).collect())
}

impl Stream {
    /// Makes a change, or gives the reason why there is none to make.
    fn change(&mut self, words: &[&str]) -> Result<Option<&'static str>> {
        let (changed, otherwise) = match *words {
            ["+", a, b] if a == b => (false, "a loop is not an edge"),
            ["+", a, b] => {
                let (a, b) = (self.id(a)?, self.id(b)?);
                (self.counter.add_edge(a, b)?, "the edge is there already")
            }
            ["-", a, b] => {
                let ends = self.ids.get(a).zip(self.ids.get(b));
                (ends.map_or(Ok(false), |(&a, &b)| self.counter.remove_edge(a, b))?, "there is no such edge")
            }
            ["+", node] => {
                let new = !self.ids.contains_key(node);
                self.id(node)?;
                (new, "the node is there already")
            }
            ["-", node] => (
                self.ids.remove(node).map_or(Ok(false), |node| self.counter.remove_node(node))?,
                "there is no such node",
            ),
            _ => bail!("expected `+ a b`, `- a b`, `+ a` or `- a`"),
        };
        Ok((!changed).then_some(otherwise))
    }

    /// A node's id, which it is given on first mention.
    fn id(&mut self, name: &str) -> Result<u32> {
        if !self.ids.contains_key(name) {
            self.ids.insert(name.to_owned(), self.counter.add_node()?);
        }
        Ok(self.ids[name])
    }
}

/// Each row goes out at once, since a program may be waiting for it.
fn print_row(first: impl std::fmt::Display, cells: impl IntoIterator<Item: std::fmt::Display>) -> Result<()> {
    Output::standard().write(|out| {
        write!(out, "{first}")?;
        cells.into_iter().try_for_each(|cell| write!(out, "\t{cell}"))?;
        writeln!(out)
    })
}
