//! The first page of the help, on which the commands stand in groups.

use clap::Command;
use mg_results::Question;

/// What most people need. Any other question is game theory, and the rest are tools.
const FIRST: [&str; 4] = ["solve", "matching", "report", "inspect"];

/// clap lists all commands under one heading, so each group is laid out as the list of a command of its own.
pub fn grouped(program: Command) -> Command {
    let group_of = |name: &str| match FIRST.iter().position(|&it| it == name) {
        Some(place) => (0, place),
        None => (if Question::named(name).is_some() { 1 } else { 2 }, 0),
    };
    let mut commands = Vec::from_iter(program.get_subcommands());
    commands.sort_by_key(|it| group_of(it.get_name()));
    let (style, mut lists) = (*program.get_styles().get_header(), String::new());
    let groups = commands.chunk_by(|a, b| group_of(a.get_name()).0 == group_of(b.get_name()).0);
    for (heading, group) in ["Commands", "Game theory", "Tools"].into_iter().zip(groups) {
        let entry = |it: &&Command| {
            Command::new(it.get_name().to_owned()).about(it.get_about().cloned().unwrap_or_default())
        };
        let list = Command::new("").subcommands(group.iter().map(entry)).max_term_width(crate::HELP_WIDTH);
        let list = list.disable_help_subcommand(true).help_template("{subcommands}").render_help();
        lists += &format!("{style}{heading}:{style:#}\n{}\n", list.ansi());
    }
    program.help_template(format!(
        "{{about-with-newline}}\n{{usage-heading}} {{usage}}\n\n{lists}{style}Options:{style:#}\n{{options}}{{after-help}}"
    ))
}
