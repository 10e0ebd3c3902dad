//! One module a command.

mod batch;
mod census;
mod compare;
mod lattice;
mod precision;
mod seek;
mod twists;
mod verify;

use clap::CommandFactory;

use crate::args::{Cli, Command};
use crate::failure::Outcome;
use crate::{output, plot};

pub fn run(command: Command) -> Outcome {
    match command {
        Command::Twists(args) => twists::run(&args),
        Command::Lattice(args) => lattice::run(&args),
        Command::Batch(args) => batch::run(&args),
        Command::Seek(args) => seek::run(&args),
        Command::Census(args) if args.seek => seek::census(&args),
        Command::Census(args) => census::run(&args),
        Command::Precision(args) => precision::run(&args),
        Command::Compare(args) => compare::run(&args),
        Command::Plot(args) => plot::Destination::new(&args.output)?.save(&plot::draw(&args)?),
        Command::Verify(args) => verify::run(&args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "wrtwist", &mut script);
            output::print(&script)
        }
    }
}
