//! The options that several commands have.

use std::num::NonZeroUsize;

use clap::{Args, ValueEnum};
use wrtwist::{Algorithm, Detail, Error, Filter, Job, Primes};

use super::values::{choice, count, filter, length, only};
use crate::failure::{Failure, IS_FIRST, IS_SUMMARY, Outcome};
use std::sync::atomic::Ordering;
use wrtwist::Only;
use wrtwist::front::{self, Big, Choice, Query, primes};

#[derive(Args)]
pub struct Factoring {
    /// Primes that help to factor the discriminant, so that less is assumed to be squarefree
    #[arg(long, value_name = "p,q", value_parser = primes, default_value = "", hide_default_value = true)]
    pub primes: Primes<Big>,
}

#[derive(Args)]
#[group(id = "FIELD", multiple = false, args = ["d", "disc", "field"])]
#[command(next_help_heading = "Field")]
pub struct FieldArgs {
    /// Q(√−D), for a squarefree D of either sign. Never a real field
    #[arg(short = 'D', value_name = "D", allow_hyphen_values = true)]
    pub d: Option<String>,
    /// The order of this discriminant, fundamental or not. In a census, also a range A..B
    #[arg(long, value_name = "Δ", allow_hyphen_values = true)]
    pub disc: Option<String>,
    /// The maximal order of 2.0.23.1, Q(sqrt(-23)), Q(i), x^2-x+6 or x^3-3*x-1
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub field: Option<String>,
    #[command(flatten)]
    pub factoring: Factoring,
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
    /// In degree 3 and more, a Z-basis of any full lattice
    #[arg(long, value_name = "b1,…,bn", allow_hyphen_values = true)]
    pub lattice: Option<String>,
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
    /// How to find the good bases; the answers are the same [default: euclid]
    #[arg(long, value_enum)]
    pub algorithm: Option<Method>,
    /// Replace the limit on the paper's loop (10^10), a real period (5*10^7) or the vertices (10^7)
    #[arg(long, value_name = "N", value_parser = count)]
    pub max_steps: Option<u64>,
    /// In a CM field, one scale for each complex place, and not one for each axis
    #[arg(long)]
    pub hermitian: bool,
}

impl Search {
    pub fn is_paper(&self) -> bool {
        self.algorithm == Some(Method::Paper)
    }

    pub fn job(&self) -> Job {
        let algorithm = if self.is_paper() { Algorithm::Paper } else { Algorithm::Euclid };
        let job = Job::new().algorithm(algorithm);
        self.max_steps.into_iter().fold(job.hermitian(self.hermitian), Job::max_steps)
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
    /// In a real field, add the bases and the exact α⁴; in degree 3 and more, each vector v
    #[arg(long)]
    pub bases: bool,
    /// In degree 3 and more, add the vertices that are not well-rounded
    #[arg(long)]
    pub perfect: bool,
    /// Add each twist's generator matrix at covolume 1, and the densest one's to a summary
    #[arg(long)]
    pub matrix: bool,
    /// In a table, list every twist, however many there are
    #[arg(long)]
    pub all: bool,
    /// Run the paper's Algorithm 1 or 2, and show each of its steps. Imaginary quadratic fields only
    #[arg(long)]
    pub explain: bool,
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
    pub fn runs_paper(&self) -> bool {
        self.explain || self.search.is_paper()
    }

    pub fn query(&self, summary: bool, first: Option<NonZeroUsize>) -> Outcome<Query> {
        if self.explain && self.search.algorithm == Some(Method::Euclid) {
            return Err(Failure::input(
                "--explain shows the paper's algorithm: leave out --algorithm euclid",
            ));
        }
        if self.explain && self.format == Format::Csv {
            return Err(Failure::input(
                "--explain has no place in CSV: use --format json, gp or table",
            ));
        }
        IS_SUMMARY.store(summary, Ordering::Relaxed);
        IS_FIRST.store(first.is_some(), Ordering::Relaxed);
        let job = self
            .search
            .job()
            .bases(self.bases)
            .matrices(self.matrix)
            .perfect(self.perfect)
            .threads(threads(self.threads));
        let job = first.into_iter().fold(job, Job::first);
        let query = Query::new(job, self.backend, detail(summary));
        Ok(if self.explain { query.explaining() } else { query })
    }
}

/// The options that pick among many ideals.
#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct Picking {
    /// Only ideals that are `well-rounded` untwisted, or have a `continuum`, or a twist that is `square`,
    /// `hexagonal`, or has a name such as Z5, D4 or E8
    #[arg(long, value_name = "KIND", value_parser = only)]
    pub only: Vec<String>,
    /// Only ideals with a twist of this |cos θ|, such as 2/5. A continuum has every angle
    #[arg(long, value_name = "F", value_parser = filter, allow_hyphen_values = true)]
    pub cos: Option<Filter<Big>>,
    /// Only the N ideals whose best twists are densest, the densest first
    #[arg(long, value_name = "N", value_parser = length)]
    pub top: Option<NonZeroUsize>,
}

impl Picking {
    pub fn is_by_untwisted(&self) -> bool {
        self.only.iter().any(|kind| kind.parse() == Ok(Only::WellRounded))
    }

    /// What to say if nothing was picked.
    pub fn nothing_found(&self) -> String {
        let has_name = self.only.iter().any(|kind| kind.parse::<Only>().is_err());
        let sought = "; names are sought at the vertices, at the centres of the continua, and untwisted, but not elsewhere in a continuum";
        format!("no ideal was found{}", if has_name { sought } else { "" })
    }

    pub fn narrow(&self, query: Query) -> Result<Query, Error> {
        let mut kinds = self.only.iter().map(String::as_str);
        let filter = kinds.try_fold(self.cos.clone().unwrap_or_default(), front::only)?;
        Ok(Query { filter, top: self.top, ..query })
    }
}

/// More threads than cores gain nothing, and each takes memory.
pub fn threads(asked: Option<NonZeroUsize>) -> usize {
    asked.map_or_else(cores, |threads| threads.get().min(cores().max(4)))
}

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZeroUsize::get)
}

pub fn detail(summary: bool) -> Detail {
    if summary { Detail::Summary } else { Detail::Full }
}
