//! One game of a batch cannot harm the others, or the user's files.

#[path = "../../src/workers.rs"]
mod workers;

use std::process::Stdio;

use crate::support::Desk;

#[test]
fn a_batch_without_any_answer_leaves_the_old_file() {
    let desk = Desk::new();
    for name in ["old.csv", "old.jsonl", "old.txt"] {
        desk.write(name, "precious");
        desk.refusal(&format!("matching no1.csv no2.csv --output {name}"));
        assert_eq!(desk.read(name), "precious");
        desk.refusal(&format!("matching no1.csv examples/triangle.csv --output {name}"));
        assert!(desk.read(name).contains("Ann"));
    }
}

#[test]
fn a_panic_is_the_error_of_one_job() {
    let mut outcomes = Vec::new();
    let job = |at| workers::contained(|| if at == 1 { panic!("on purpose") } else { Ok(at) });
    let take = |_, outcome: anyhow::Result<usize>| {
        outcomes.push(outcome.ok());
        Ok(())
    };
    workers::in_order(4, job, |_| {}, take).unwrap();
    assert_eq!(outcomes, [Some(0), None, Some(2), Some(3)]);
}

#[test]
fn a_bad_file_shows_in_the_exit_code_when_nobody_reads() {
    let (desk, good) = (Desk::new(), "examples/tennis.csv ".repeat(30));
    for (files, code) in [(format!("no.csv {good}"), 2), (format!("{good} no.csv"), 2), (good, 0)] {
        for format in ["json", "csv", "text"] {
            let (reader, writer) = std::io::pipe().unwrap();
            drop(reader);
            let mut command = desk.command(&format!("matching {files} --format {format}"));
            let status = command.stdout(writer).stderr(Stdio::null()).status().unwrap();
            assert_eq!(status.code(), Some(code), "{format}");
        }
    }
}

#[test]
#[cfg(unix)]
fn a_pipe_of_groups_serves_every_game() {
    let desk = Desk::new();
    for groups in ["/dev/stdin", "-"] {
        let run = desk.shell(&format!(
            "cat examples/countries.csv | mgame shapley examples/pool.csv examples/pool.csv --groups {groups}"
        ));
        assert_eq!((run.code, run.stdout.matches("North").count()), (Some(0), 2), "{}", run.stderr);
    }
}
