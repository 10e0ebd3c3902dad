//! The `wrtwist` command: arguments, files and rendering. The mathematics is the library's.

mod args;
mod commands;
mod dispatch;
mod failure;
mod output;
mod pipeline;
mod plot;
mod progress;
mod read;
mod render;
mod subject;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    commands::run(args::Cli::parse().command)
        .map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
