//! The binary as a shell runs it: the manual's commands, the help's examples, and mishaps.
#![cfg(unix)]

use std::path::Path;
use std::process::{Command, Stdio};

/// What `script` prints on both streams, and its status if that is not 0.
fn run(folder: &Path, script: &str) -> String {
    let binary = Path::new(env!("CARGO_BIN_EXE_catalan")).parent().unwrap();
    let path = format!("{}:{}", binary.display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &format!("exec 2>&1; {script}")])
        .env("PATH", path)
        .env_remove("RUST_BACKTRACE");
    let output = shell.current_dir(folder).stdin(Stdio::null()).output().unwrap();
    let status = output
        .status
        .code()
        .filter(|&code| code != 0)
        .map(|code| format!("(exit status {code})\n"));
    String::from_utf8(output.stdout).unwrap() + &status.unwrap_or_default()
}

/// A block whose info string ends in a file name is saved under it. A `console` block is run.
fn replay(page: &Path) {
    let (text, folder) = (std::fs::read_to_string(page).unwrap(), tempfile::tempdir().unwrap());
    let is_missing =
        |tool: &&str| run(folder.path(), &format!("command -v {tool}")).contains("exit status");
    let may_skip = std::env::var_os("CATALAN_ALL_TOOLS").is_none();
    let missing: Vec<&str> =
        ["python3", "parallel"].into_iter().filter(|it| may_skip && is_missing(it)).collect();
    let pieces = text.split("```").enumerate().map(|(at, piece)| {
        let Some((info, body)) = piece.split_once('\n').filter(|_| at % 2 == 1) else {
            return piece.to_owned();
        };
        if let Some((_, name)) = info.split_once(' ') {
            std::fs::write(folder.path().join(name), body).unwrap();
        }
        if info != "console" || missing.iter().any(|tool| body.contains(tool)) {
            return piece.to_owned();
        }
        let commands = body.lines().filter_map(|line| line.strip_prefix("$ "));
        commands.fold("console\n".to_owned(), |block, command| {
            block + &format!("$ {command}\n{}", run(folder.path(), command))
        })
    });
    let replayed = pieces.collect::<Vec<_>>().join("```");
    if std::env::var("SNAPSHOTS").is_ok_and(|it| it == "overwrite") {
        return std::fs::write(page, replayed).unwrap();
    }
    let difference = replayed.lines().zip(text.lines()).find(|(found, expected)| found != expected);
    assert!(replayed == text, "{}: (found, expected) = {difference:?}", page.display());
}

#[test]
fn the_manual_shows_what_its_commands_print() {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages =
        std::fs::read_dir(here.join("../../docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages
        .filter(|page| page.is_file())
        .chain(["README.md", "../../README.md"].map(|it| here.join(it)));
    pages.for_each(|page| replay(&page));
}

#[test]
fn edge_cases_and_mistakes() {
    replay(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases.md"));
}

#[test]
fn every_command_has_examples_that_work() {
    let folder = tempfile::tempdir().unwrap();
    let commands = "families,list,count,convert,rank,unrank,sample,stats,dist,draw,completions,\
                    check listing,check sampler,check map,check statistic,distance,tamari covers,\
                    tamari compare,tamari meet,tamari join,tamari interval";
    for command in commands.split(',') {
        let help = run(folder.path(), &format!("catalan {command} --help"));
        let examples = help.split_once("Examples:\n").unwrap().1;
        assert!(examples.lines().count() > 0);
        for example in examples.lines() {
            let output = run(folder.path(), example);
            assert!(
                !output.contains("(exit status") && !output.contains("error:"),
                "{example}: {output}"
            );
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_one_line_and_status_2() {
    let commands = "families,list tree 9,list tree 3 --json,count tree 3,rank tree 0,unrank tree 1 0,\
                    sample tree 3 --seed 1,dist tree 3 leaves,draw genealogy 3,completions bash,--help";
    for command in commands.split(',') {
        let output = run(Path::new("."), &format!("catalan {command} > /dev/full"));
        assert!(output.ends_with("error: cannot write the output: No space left on device (os error 28)\n(exit status 2)\n"), "{command}: {output}");
    }
}

/// `script` gives the command a terminal. Reading that stops the program's whole process group.
#[test]
#[cfg(target_os = "linux")]
fn a_program_that_reads_the_terminal_times_out() {
    let check = "catalan check listing tree --run 'read x </dev/tty' --sizes 5..5 --timeout 1";
    let output =
        run(Path::new("."), &format!("sleep 3 | timeout 60 script -qec \"{check}\" /dev/null"));
    assert!(
        output.contains("timed out after 1 s") && output.ends_with("(exit status 1)\n"),
        "{output}"
    );
}
