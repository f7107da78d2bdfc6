//! Arguments, exit codes and progress. No mathematics.

mod arguments;
mod designs;
mod help;
mod output;
mod paper;
mod proofs;
mod teaching;

use crate::report::Detail;
use anstream::AutoStream;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use clap_complete::Shell;
use output::{Answer, Exit, Failure};
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

/// Space-time block codes: prove which exist, check yours, build and simulate one
#[derive(Parser)]
#[command(name = "uwd", version, after_help = AFTER_HELP)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
    /// Add the evidence to a report, and all that it rests on
    #[arg(short, long, global = true, display_order = 900)]
    verbose: bool,
}

const AFTER_HELP: &str = "Exit codes: 0 answered in full, 1 proof rejected or expectation failed,\n\
                          2 bad usage or input, 3 undecided.\n\n\
                          `uwd help COMMAND` describes one command.";

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Proofs(proofs::Command),
    #[command(flatten)]
    Paper(paper::Command),
    #[command(flatten)]
    Designs(designs::Command),
    #[command(flatten)]
    Teaching(teaching::Command),
    /// Print a script that completes uwd's arguments in your shell
    #[command(after_help = "For bash, add to ~/.bashrc: source <(uwd completions bash)")]
    Completions {
        /// The shell that will read the script
        shell: Shell,
    },
}

/// Runs the `uwd` command on this process's arguments.
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     uwd::run_command_line()
/// }
/// ```
pub fn run_command_line() -> ExitCode {
    output::fit_terminal();
    let arguments = help::grouped(CommandLine::command()).get_matches();
    let line = CommandLine::from_arg_matches(&arguments).unwrap_or_else(|error| error.exit());
    let detail: Detail = if line.verbose { Detail::Verbose } else { Detail::Brief };
    let result: Result<Answer, Failure> = match line.command {
        Command::Proofs(command) => command.run(detail),
        Command::Paper(command) => command.run(detail),
        Command::Designs(command) => command.run(detail),
        Command::Teaching(command) => command.run(detail),
        Command::Completions { shell } => Ok(completions(shell)),
    };
    let exit: Exit = result.and_then(print).unwrap_or_else(|failure| {
        // With standard error closed there is nowhere left to complain.
        let _ = writeln!(std::io::stderr(), "{}", failure.message.trim_end());
        failure.exit
    });
    ExitCode::from(exit as u8)
}

fn completions(shell: Shell) -> Answer {
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(shell, &mut CommandLine::command(), "uwd", &mut script);
    Answer::new(script, Exit::Answered)
}

fn print(answer: Answer) -> Result<Exit, Failure> {
    // This passes every byte through, and has a console of Windows understand colours.
    let mut stdout = AutoStream::always_ansi(std::io::stdout().lock());
    match stdout.write_all(&answer.output).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::usage(format!("cannot write the output: {error}")))
        }
        _ => Ok(answer.exit),
    }
}
