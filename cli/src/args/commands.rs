//! The options of each command.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use wrtwist::front::shard;

use super::shared::threads;
use super::shared::{Factoring, FieldArgs, Format, Picking, Reporting, Search, Subject};
use super::values::choice;
use super::values::seconds;
use super::values::{count, encoding, length};
use std::num::NonZeroU64;
use std::time::Duration;
use wrtwist::Job;
use wrtwist::front::Choice;
use wrtwist::higher;

#[derive(Args)]
pub struct Twists {
    /// Give the counts and the best class, without the list of twists
    #[arg(long)]
    pub summary: bool,
    /// With --algorithm paper or --explain, add the paper's list L as it is built
    #[arg(long)]
    pub tuples: bool,
    /// Certify the result from the definition before printing it
    #[arg(long, conflicts_with = "summary")]
    pub verify: bool,
    /// Only the first N twists from α = 1, which need no regulator. Not in an imaginary quadratic field
    #[arg(long, value_name = "N", value_parser = length)]
    pub first: Option<NonZeroUsize>,
    #[command(flatten)]
    pub reporting: Reporting,
    #[command(flatten)]
    pub subject: Subject,
}

#[derive(Args)]
pub struct Batch {
    /// The files, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Give the counts and the best class, without the lists of twists
    #[arg(long)]
    pub summary: bool,
    /// Only the first N twists from α = 1, which need no regulator. Not in an imaginary quadratic field
    #[arg(long, value_name = "N", value_parser = length)]
    pub first: Option<NonZeroUsize>,
    /// Answer one ideal of least norm from each ideal class of each row's field
    #[arg(long)]
    pub classes: bool,
    /// Describe the twist that each row gives, in columns `weight` and `skew`, as `lattice` does
    #[arg(long, conflicts_with_all = ["summary", "first", "classes", "only", "cos", "top", "bases", "perfect", "explain"])]
    pub describe: bool,

    /// With --describe, the terms of the theta series to give
    #[arg(long, value_name = "N", default_value = "1", value_parser = length, requires = "describe")]
    pub shells: NonZeroUsize,

    /// The file's encoding, if it is not Unicode: windows-1251, shift_jis, …
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static encoding_rs::Encoding>,
    #[command(flatten)]
    pub reporting: Reporting,
    #[command(flatten)]
    pub picking: Picking,
    #[command(flatten)]
    pub field: FieldArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Ranking {
    /// The packing density of the densest twist
    Density,
    /// The best relative product distance among the twists that --only keeps
    ProductDistance,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Layout {
    /// For a person
    Table,
    /// One object a line
    Json,
    /// For a spreadsheet
    Csv,
    /// A Map, for PARI/GP's read
    Gp,
    /// The figures and the Gram matrix, for a paper
    Latex,
}

impl From<Format> for Layout {
    fn from(format: Format) -> Self {
        match format {
            Format::Table => Self::Table,
            Format::Json => Self::Json,
            Format::Csv => Self::Csv,
            Format::Gp => Self::Gp,
        }
    }
}

/// The options of the commands that describe one twist.
#[derive(Args)]
pub struct Describing {
    /// How to write the results
    #[arg(long, value_enum, default_value = "table")]
    pub format: Layout,

    /// The terms of the theta series to give, after 1
    #[arg(long, value_name = "N", default_value = "1", value_parser = length)]
    pub shells: NonZeroUsize,

    /// Add the generator matrix, at covolume 1
    #[arg(long)]
    pub matrix: bool,

    /// Replace the limit on the steps that a search for short vectors is likely to take (2*10^9)
    #[arg(long, value_name = "N", value_parser = count)]
    pub max_steps: Option<u64>,

    /// The integer type of the reduction; auto takes the fastest that fits
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = choice())]
    pub backend: Choice,

    /// Threads to use [default: one a core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
}

impl Describing {
    pub fn job(&self) -> Job {
        let job =
            self.backend.applied(Job::new().shells(self.shells).threads(threads(self.threads)));
        self.max_steps.into_iter().fold(job, Job::max_steps)
    }
}

/// Which climbs to make.
#[derive(Args)]
pub struct Climbs {
    /// How many climbs to make [default: by the degree]
    #[arg(long, value_name = "N", value_parser = count)]
    pub starts: Option<u64>,

    /// Which climbs to make: start k depends on S and k alone
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
}

impl Climbs {
    pub fn seek(&self) -> higher::Seek {
        self.starts
            .and_then(NonZeroU64::new)
            .into_iter()
            .fold(higher::Seek::new().seed(self.seed.unwrap_or(0)), higher::Seek::starts)
    }
}

#[derive(Args)]
pub struct Seek {
    /// Stop at the first start that reaches this lattice, such as Z23, K12 or Leech
    #[arg(long = "for", value_name = "NAME")]
    pub name: Option<String>,

    /// In a CM field, one scale for each complex place, and not one for each axis
    #[arg(long)]
    pub hermitian: bool,

    /// End the search after this long, with the best so far. Without --starts, go on until then
    #[arg(long, value_name = "S", value_parser = seconds)]
    pub seconds: Option<Duration>,

    #[command(flatten)]
    pub climbs: Climbs,

    #[command(flatten)]
    pub describing: Describing,

    #[command(flatten)]
    pub subject: Subject,
}

#[derive(Args)]
pub struct Lattice {
    /// The twisting element w of Tr(w·u·v̄ + z·u·v) [default: 1]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub weight: Option<String>,

    /// In a CM field, its z [default: 0]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub skew: Option<String>,

    #[command(flatten)]
    pub describing: Describing,

    #[command(flatten)]
    pub subject: Subject,
}

#[derive(Args)]
pub struct Census {
    /// The greatest norm
    #[arg(long, value_name = "N", value_parser = count, required_unless_present = "classes")]
    pub max_norm: Option<u64>,
    /// One ideal of least norm from each ideal class, in a real field or with --hermitian
    #[arg(long, conflicts_with = "max_norm")]
    pub classes: bool,
    /// Do only the I-th of N equal ranges of norms, or of discriminants, counting from 1
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard)]
    pub shard: (u64, u64),
    /// Seek the densest twist of each ideal, as `seek` does, and rank them
    #[arg(long, requires = "max_norm", conflicts_with_all = ["full", "only", "cos", "plot", "by", "bases", "perfect", "shard", "stats", "explain"])]
    pub seek: bool,

    #[command(flatten)]
    pub climbs: Climbs,

    /// What --top ranks by
    #[arg(long, value_enum, default_value = "density", requires = "top")]
    pub by: Ranking,

    /// Give whole reports instead of summaries
    #[arg(long)]
    pub full: bool,
    /// Give summaries, which is the default
    #[arg(long, conflicts_with = "full", hide = true)]
    pub summary: bool,
    /// End with the distribution and the records, even if standard error is not a terminal
    #[arg(long)]
    pub stats: bool,
    /// Draw the distributions of twist counts and of |cos θ|
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
    #[command(flatten)]
    pub reporting: Reporting,
    #[command(flatten)]
    pub picking: Picking,
    #[command(flatten)]
    pub field: FieldArgs,
}

#[derive(Args)]
pub struct Precision {
    /// The bits of |Δ|, in place of a field and an ideal
    #[arg(long, value_name = "BITS", requires = "t_bits", conflicts_with_all = ["FIELD", "IDEAL", "measure"],
          value_parser = clap::value_parser!(u32).range(2..))]
    pub disc_bits: Option<u32>,
    /// The bits of t, with --disc-bits
    #[arg(long, value_name = "BITS", requires = "disc_bits", conflicts_with_all = ["FIELD", "IDEAL"],
          value_parser = clap::value_parser!(u32).range(1..))]
    pub t_bits: Option<u32>,
    /// With --disc-bits, the field is real
    #[arg(long, requires = "disc_bits", conflicts_with_all = ["FIELD", "IDEAL"])]
    pub real: bool,
    /// Size a summary instead of a full report
    #[arg(long)]
    pub summary: bool,
    /// Also run the job, and show its widest value and its operations
    #[arg(long)]
    pub measure: bool,
    /// How to write the results
    #[arg(long, value_enum, default_value = "table")]
    pub format: Format,
    #[command(flatten)]
    pub search: Search,
    #[command(flatten)]
    pub subject: Subject,
}

#[derive(Args)]
pub struct Compare {
    /// Time a summary instead of a full report
    #[arg(long)]
    pub summary: bool,
    /// Timed runs on each backend, after a warm-up [default: 11, or 3 if they are slow]
    #[arg(long, value_name = "N")]
    pub repeats: Option<NonZeroUsize>,
    /// How to write the results
    #[arg(long, value_enum, default_value = "table")]
    pub format: Format,
    #[command(flatten)]
    pub search: Search,
    #[command(flatten)]
    pub subject: Subject,
}

#[derive(Args)]
pub struct Verify {
    /// Files of one or more reports, or - for standard input
    #[arg(required = true, value_name = "REPORT.json")]
    pub files: Vec<PathBuf>,
    /// Replace the limit on the vertices (10^6) or twists (10^7) that are sought for a proof
    #[arg(long, value_name = "N", value_parser = count)]
    pub max_steps: Option<u64>,
    /// Threads to use [default: one a core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    #[command(flatten)]
    pub factoring: Factoring,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum View {
    /// Packing density against ln α, above a gallery of the lattices; in a cubic field, the unit torus
    Density,
    /// The path through the fundamental domain of the modular group
    Modular,
}

#[derive(Args)]
pub struct Plot {
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "FILE.svg")]
    pub output: PathBuf,
    /// What to draw
    #[arg(long, value_enum, default_value = "density")]
    pub view: View,
    /// Leave out the title and the prose, for a figure in a paper
    #[arg(long)]
    pub bare: bool,
    /// The most lattices in the gallery, up to 64
    #[arg(long, value_name = "N", default_value_t = 8)]
    pub max_panels: usize,
    /// Only the first N twists from α = 1, which need no regulator. Not in an imaginary quadratic field
    #[arg(long, value_name = "N", value_parser = length)]
    pub first: Option<NonZeroUsize>,
    /// Replace the limit on a real period (5*10^7) or on the vertices (10^7)
    #[arg(long, value_name = "N", value_parser = count)]
    pub max_steps: Option<u64>,
    /// In a CM field, one scale for each complex place: a quartic or a sextic one can then be drawn
    #[arg(long)]
    pub hermitian: bool,
    #[command(flatten)]
    pub subject: Subject,
}
