//! `mgame`, the command line of the matching-games solver.

fn main() -> std::process::ExitCode {
    mg_cli::internal::run(std::env::args_os().collect()).into()
}
