//! The list of commands in `--help`, grouped by what a person wants to do.

use clap::Command;

const PURPOSES: [(&str, &[&str]); 6] = [
    ("Ask which designs exist", &["bound", "prove", "construct"]),
    ("Check your own design", &["design"]),
    ("Get a code that works", &["code", "gain", "simulate"]),
    ("Check the proofs", &["verify", "check", "equations"]),
    ("Read the paper", &["audit", "patterns", "explain", "report"]),
    ("Set up", &["completions"]),
];

/// Clap lists all commands under one heading, so the list is written into its template.
pub fn grouped(command: Command) -> Command {
    let (header, literal) = (command.get_styles().get_header(), command.get_styles().get_literal());
    let width: usize = command.get_subcommands().map(|one| one.get_name().len()).max().unwrap_or(0);
    let mut listing: String = String::new();
    for (purpose, names) in PURPOSES {
        listing += &format!("{header}{purpose}:{header:#}\n");
        for name in names {
            let about = command.find_subcommand(name).and_then(Command::get_about);
            let about: String = about.map(ToString::to_string).unwrap_or_default();
            listing += &format!("  {literal}{name:width$}{literal:#}  {about}\n");
        }
        listing.push('\n');
    }
    let template: String = format!(
        "{{about-with-newline}}\n{{usage-heading}} {{usage}}\n\n\
         {listing}{header}Options:{header:#}\n{{options}}{{after-help}}"
    );
    command.help_template(template)
}
