//! The `uwd` binary.

fn main() -> std::process::ExitCode {
    uwd::run_command_line()
}
