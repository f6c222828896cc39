//! `orbits fit`.

use std::path::PathBuf;

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use orbit_kernels::Counter;
use orbit_kernels::compare::Measure;
use orbit_kernels::fit::{Fit, Study};
use orbit_kernels::generate::Model;

use crate::input::{self, Input};
use crate::output::Output;
use crate::progress::Progress;
use crate::records::{self, Headings};
use crate::{failure, messages};

pub const REPEATS: usize = 30;

/// Find the random model that a graph is most like
#[derive(clap::Args)]
#[command(after_help = "\
The nearest model comes first. `mean` and `sd` are of the distances from the graph to the drawn graphs,
and `within` is the mean distance between those. A small `p` says that the model does not fit.

Examples:
  orbits fit yeast.gml
  orbits fit network.csv --models geometric,sticky --measure netemd --repeats 100 -o fits.tsv")]
pub struct Args {
    /// A graph, or `-` for standard input
    file: PathBuf,
    /// Try only these models
    #[arg(long, value_name = "A,B", value_delimiter = ',', value_parser = models())]
    models: Vec<Model>,
    /// Draw N graphs from each model
    #[arg(long, value_name = "N", default_value_t = REPEATS)]
    repeats: usize,
    /// The distance; an agreement counts as 1 less itself
    #[arg(long, value_name = "NAME", default_value = "gcd11", value_parser = measures())]
    measure: Measure,
    /// Chooses the drawn graphs; the threads do not
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> Result<()> {
        check_repeats(self.repeats)?;
        let format = records::format_for(self.output.checked_format(None)?)?;
        self.output.check()?;
        let network = self.input.graph(&self.file)?;
        let file = input::name(&self.file);
        if network.declares_direction {
            messages::note(format_args!(
                "{file}: the models are undirected, so the file's directions are ignored"
            ));
        }
        if network.first_side.is_some() {
            messages::note(format_args!("{file}: the network has two sides, which the models do not keep"));
        }

        let progress = Progress::new("drawing graphs");
        let show = |share| progress.set(share);
        let study = Study::new(Counter::new().progress(&show), self.measure, &network.graph)?.seed(self.seed);
        let fits =
            study.rank(if self.models.is_empty() { Model::ALL } else { &self.models }, self.repeats)?;
        progress.finish();

        if let Some(caveat) = fits[0].caveat() {
            messages::note(format_args!("{file}: {caveat}"));
        }
        let headings =
            Headings { texts: vec!["model"], counts: Vec::new(), reals: vec!["mean", "sd", "within", "p"] };
        records::write(&self.output, format, &headings, |records| {
            fits.iter().try_for_each(|&Fit { model, mean, sd, within, p, .. }| {
                records.push(&[model.name()], &[], &[mean, sd, within, p])
            })
        })
    }
}

/// Before any file is read.
pub fn check_repeats(repeats: usize) -> Result<()> {
    if repeats < 2 {
        return Err(failure::usage(
            "a fit needs --repeats of at least 2, since it compares the drawn graphs with one another".into(),
        ));
    }
    Ok(())
}

fn models() -> impl TypedValueParser<Value = Model> {
    PossibleValuesParser::new(Model::ALL.iter().map(|model| model.name()))
        .try_map(|name| name.parse::<Model>())
}

fn measures() -> impl TypedValueParser<Value = Measure> {
    PossibleValuesParser::new(Measure::ALL.iter().map(|measure| measure.name()))
        .try_map(|name| name.parse::<Measure>())
}
