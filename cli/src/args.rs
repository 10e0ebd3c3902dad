//! The command line, and its help.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use wrtwist::backends::Backend;
use wrtwist::{Algorithm, Detail, Job};

use crate::dispatch::Choice;

/// Finds every well-rounded twist of an ideal lattice of a quadratic field, exactly.
#[derive(Parser)]
#[command(
    name = "wrtwist",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  wrtwist twists -D 201 --ideal '6+3*sqrt(-201)'
  wrtwist twists --field 2.2.229.1 --format json
  wrtwist census -D 201 --max-norm 1000 --format csv

Exit status: 0 done; 1 a report failed verification, or I/O failed; 2 bad input, or past a limit;
3 the chosen backend is too narrow."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find the well-rounded twists of one ideal
    #[command(after_help = "\
Examples:
  wrtwist twists -D 201 --ideal '6+3*sqrt(-201)'
  wrtwist twists -D 201 --basis 615,6,3 --algorithm paper --tuples
  wrtwist twists --field 2.0.23.1 --ideal '(2,w)' --format json --verify
  wrtwist twists -D 1 --ideal '(2+i)^1000' --summary
  wrtwist twists --field 'Q(sqrt(201))' --bases")]
    Twists(Twists),

    /// Answer a file of ideals: CSV, TSV or JSON Lines
    #[command(after_help = "\
Columns are named like the flags: D, disc or field; then t,y,g or ideal or a,b,c; and an optional
label. A bad row is reported with its line number, and the others are still answered.

Examples:
  wrtwist batch ideals.csv --summary --format csv
  echo '{\"field\": \"2.0.23.1\", \"ideal\": \"(2,w)\"}' | wrtwist batch - --format json")]
    Batch(Batch),

    /// Summarise every ideal of a field up to a norm
    #[command(after_help = "\
Examples:
  wrtwist census -D 201 --max-norm 1000
  wrtwist census -D 201 --max-norm 100000 --format csv --plot census.svg > census.csv
  wrtwist census -D 201 --max-norm 10^8 --shard 3/16 --format json > part-3.jsonl")]
    Census(Census),

    /// Say which integer type a job needs, without running it
    #[command(after_help = "\
Examples:
  wrtwist precision -D 201 --basis 615,6,3 --measure
  wrtwist precision --disc-bits 2048 --t-bits 40 --summary --format json")]
    Precision(Precision),

    /// Time one ideal on every backend, and check that they agree
    #[command(after_help = "\
Examples:
  wrtwist compare -D 1 --ideal '(2+i)^400'
  wrtwist compare -D 201 --basis 615,6,3 --algorithm paper --format csv")]
    Compare(Compare),

    /// Draw the twists of one ideal as an SVG
    #[command(after_help = "\
Examples:
  wrtwist plot -D 201 --ideal '6+3*sqrt(-201)' -o twists.svg
  wrtwist plot --disc 201 --view modular -o path.svg")]
    Plot(Plot),

    /// Certify stored JSON reports from the definition
    #[command(after_help = "\
Exits 0 if every report holds, 1 if one makes a false claim, and 2 if one is not a full report.

Examples:
  wrtwist verify report.json
  wrtwist census -D 201 --max-norm 1000 --full --format json | wrtwist verify -")]
    Verify {
        /// A file of one or more reports, or - for standard input
        #[arg(value_name = "REPORT.json")]
        file: PathBuf,
    },

    /// Print a completion script for a shell
    #[command(after_help = "\
Examples:
  wrtwist completions bash > ~/.local/share/bash-completion/completions/wrtwist
  wrtwist completions fish > ~/.config/fish/completions/wrtwist.fish")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
#[group(id = "FIELD", multiple = false)]
#[command(next_help_heading = "Field")]
pub struct FieldArgs {
    /// Q(√−D), for a squarefree D of either sign. Never a real field
    #[arg(short = 'D', value_name = "D", allow_hyphen_values = true)]
    pub d: Option<String>,
    /// The order of this discriminant, fundamental or not
    #[arg(long, value_name = "Δ", allow_hyphen_values = true)]
    pub disc: Option<String>,
    /// The maximal order of 2.0.23.1, Q(sqrt(-23)), Q(i) or x^2-x+6
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub field: Option<String>,
}

#[derive(Args)]
#[group(id = "IDEAL", multiple = false)]
#[command(next_help_heading = "Ideal (default: the whole order)")]
pub struct IdealArgs {
    /// The canonical basis {t, y + gδ}
    #[arg(long, value_name = "t,y,g", allow_hyphen_values = true)]
    pub basis: Option<String>,
    /// Generators, as Sage, PARI/GP, LMFDB or LaTeX writes them
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub ideal: Option<String>,
    /// The ideal aZ + ((−b + √Δ)/2)Z with Δ = b² − 4ac. It needs no field
    #[arg(long, value_name = "a,b,c", allow_hyphen_values = true)]
    pub form: Option<String>,
}

#[derive(Args)]
pub struct Subject {
    #[command(flatten)]
    pub field: FieldArgs,
    #[command(flatten)]
    pub ideal: IdealArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Method {
    /// The Euclid walk: O(log t) steps
    Euclid,
    /// Algorithms 1 and 2 of Le, Tran and Tran: O(t) steps, imaginary fields only
    Paper,
}

#[derive(Args)]
pub struct Search {
    /// How to find the good bases; the answers are the same
    #[arg(long, value_enum, default_value = "euclid")]
    pub algorithm: Method,
    /// Replace the limit on the paper's loop (10^10) and on a real field's period (5*10^7)
    #[arg(long, value_name = "N", value_parser = count)]
    pub max_steps: Option<u64>,
}

impl Search {
    pub fn job(&self) -> Job {
        let job = Job::new().algorithm(if self.algorithm == Method::Paper {
            Algorithm::Paper
        } else {
            Algorithm::Euclid
        });
        self.max_steps.into_iter().fold(job, Job::max_steps)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// For a person
    Table,
    /// One object a line
    Json,
    /// For a spreadsheet
    Csv,
    /// One Map a line, for PARI/GP's read or readvec
    Gp,
}

/// The options of the commands that report twists.
#[derive(Args)]
pub struct Reporting {
    /// How to write the results
    #[arg(long, value_enum, default_value = "table")]
    pub format: Format,
    /// In a real field, add the bases and the exact α⁴, which grow along the period
    #[arg(long)]
    pub bases: bool,
    #[command(flatten)]
    pub search: Search,
    /// The integer type; auto takes the fastest that fits
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = choice())]
    pub backend: Choice,
    /// Threads to use [default: one a core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
}

impl Reporting {
    pub fn job(&self) -> Job {
        self.search.job().bases(self.bases).backend_only(self.backend.keeps_search())
    }

    pub fn threads(&self) -> usize {
        const MOST: usize = 1024;
        self.threads
            .or_else(|| std::thread::available_parallelism().ok())
            .map_or(1, NonZeroUsize::get)
            .min(MOST)
    }
}

pub fn detail(summary: bool) -> Detail {
    if summary { Detail::Summary } else { Detail::Full }
}

#[derive(Args)]
pub struct Twists {
    /// Give the counts and the best class, without the list of twists
    #[arg(long)]
    pub summary: bool,
    /// With --algorithm paper, add the paper's list L as it is built
    #[arg(long)]
    pub tuples: bool,
    /// Certify the result from the definition before printing it
    #[arg(long, conflicts_with = "summary")]
    pub verify: bool,
    #[command(flatten)]
    pub reporting: Reporting,
    #[command(flatten)]
    pub subject: Subject,
}

#[derive(Args)]
pub struct Batch {
    /// The file, or - for standard input
    pub file: PathBuf,
    /// Give the counts and the best class, without the lists of twists
    #[arg(long)]
    pub summary: bool,
    /// The file's encoding, if it is not Unicode: windows-1251, shift_jis, …
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static encoding_rs::Encoding>,
    #[command(flatten)]
    pub reporting: Reporting,
}

#[derive(Args)]
pub struct Census {
    /// The greatest norm
    #[arg(long, value_name = "N", value_parser = count)]
    pub max_norm: u64,
    /// Do only the I-th of N equal ranges of norms, counting from 1
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard)]
    pub shard: (u64, u64),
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

#[derive(Clone, Copy, ValueEnum)]
pub enum View {
    /// Packing density against ln α, above a gallery of the lattices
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
    /// The most lattices in the gallery
    #[arg(long, value_name = "N", default_value_t = 8)]
    pub max_panels: usize,
    /// Replace the limit on a real field's period (5*10^7)
    #[arg(long, value_name = "N", value_parser = count)]
    pub max_steps: Option<u64>,
    #[command(flatten)]
    pub subject: Subject,
}

fn choice() -> impl TypedValueParser<Value = Choice> {
    let names = ["auto"].into_iter().chain(Backend::ALL.iter().map(|backend| backend.name()));
    PossibleValuesParser::new(names)
        .map(|name| Backend::named(&name).map_or(Choice::Auto, Choice::Named))
}

/// A positive count: `1000000`, `1_000_000`, `10^6` or `1e6`. Past 2⁶³ it makes no difference.
fn count(text: &str) -> Result<u64, String> {
    use wrtwist::Integer;
    let text = text.replace('_', "").replace(['e', 'E'], "*10^");
    let value: crate::dispatch::Big =
        wrtwist::parse::integer(&text).map_err(|error| error.to_string())?;
    if value < Integer::one() {
        return Err("it must be at least 1".into());
    }
    Ok(value.to_i64().map_or(u64::MAX, i64::unsigned_abs))
}

fn shard(text: &str) -> Result<(u64, u64), String> {
    let parts =
        text.split_once('/').and_then(|(i, n)| i.trim().parse().ok().zip(n.trim().parse().ok()));
    parts
        .filter(|(i, n)| (1..=*n).contains(i))
        .ok_or_else(|| "write I/N with 1 ≤ I ≤ N, as in 3/16".into())
}

fn encoding(name: &str) -> Result<&'static encoding_rs::Encoding, String> {
    let name = name.to_ascii_lowercase();
    let label = match name.as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        other => other,
    };
    encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or_else(|| "no such encoding is known".into())
}
