//! Programs that behave and programs that do not.

use std::time::Duration;

use catalan_cross_check::families::{Family, FamilyKind, Method, Parentheses, SeededRng};
use catalan_cross_check::notation::{Notation, ReadOptions};
use catalan_cross_check::{CheckError, Misconduct, Program, Report};
use itertools::Itertools;

use crate::WORDS;

/// A folder with a file for each size, and the command that prints one.
fn printer(rows: impl Fn(usize) -> String) -> (tempfile::TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    (0..=6)
        .for_each(|n| std::fs::write(folder.path().join(n.to_string()), rows(n) + "\n").unwrap());
    let command = format!("cat '{}'/{{n}}", folder.path().display());
    (folder, command)
}

#[test]
fn a_listing_stops_at_the_first_size_that_fails() {
    let (_folder, command) = printer(|n| Parentheses::all(n).unwrap().take(20).join("\n"));
    let run = Program::new(&command, WORDS, 0..=4).listing().unwrap();
    assert!(run.is_ok() && run.outcome.unwrap().sizes.len() == 5);
    let run = Program::new(&command, WORDS, 0..=6).listing().unwrap();
    assert!(!run.is_ok() && run.passed == [0, 1, 2, 3, 4]);
    assert!(run.to_string().starts_with("FAIL: not a correct listing of parentheses, size 5\n"));
    assert!(Program::new("echo n=0; echo; echo done", WORDS, 0..=0).listing().unwrap().is_ok());
    let late = Program::new(format!("{command}; test {{n}} = 1 || no-such-program"), WORDS, 1..=2)
        .listing();
    assert_eq!(late.unwrap().outcome.unwrap_err().size, 2);
    assert!(!Program::new("true", WORDS, 0..=0).listing().unwrap().is_ok());
}

#[test]
fn none_is_the_empty_binary_tree_only_where_that_is_expected() {
    let trees = |n| FamilyKind::BinaryTree.all(n).unwrap().join("\n").replace('.', "None");
    let (_folder, command) = printer(|n| trees(n) + if n == 2 { "\nNone" } else { "" });
    let run = Program::new(command, FamilyKind::BinaryTree, 0..=4).listing().unwrap();
    assert!(run.is_ok() && run.skipped.count == 1, "{run}");
}

#[test]
fn only_a_program_may_count_up_and_no_constraint_excuses_an_extra_size() {
    let up_to = |n: usize| (1..=n).flat_map(|it| WORDS.all(it).unwrap()).join("\n");
    let (_folder, command) = printer(up_to);
    assert!(Program::new(command, WORDS, 1..=5).listing().unwrap().is_ok());
    let function =
        Program::calling(move |n| Box::new(std::io::Cursor::new(up_to(n))), WORDS, 1..=5);
    assert_eq!(function.listing().unwrap().passed, [1]);
    let (_folder, command) =
        printer(|_| [5, 4].into_iter().flat_map(|it| WORDS.all(it).unwrap()).join("\n"));
    let report = Program::new(command, WORDS, 5..=5).listing().unwrap().outcome.unwrap();
    assert!(!report.is_ok() && report.complete_under.is_none(), "{report}");
}

#[test]
fn a_function_is_read_as_its_larger_sizes_are_and_may_not_be_endless() {
    use std::io::{self, Cursor, Read};
    let family = FamilyKind::BinaryTree;
    let trees = move |n| family.all(n).unwrap().join("\n").replace('.', "x");
    let run = Program::calling(move |n| Box::new(Cursor::new(trees(n))), family, 0..=4).listing();
    assert_eq!(run.unwrap().passed, [0, 1, 2, 3, 4]);
    for size in [1, 6] {
        let rows = move |n| Cursor::new(WORDS.all(n).unwrap().join("\n"));
        let endless = move |n| -> Box<dyn Read> { Box::new(rows(n).chain(io::repeat(b'\n'))) };
        let run = Program::calling(endless, WORDS, size..=size).listing().unwrap();
        assert_eq!(run.outcome.unwrap_err().misconduct, Misconduct::TooMuchOutput);
    }
}

#[test]
fn a_sampler_stops_at_the_first_size_that_fails() {
    let (_folder, command) = printer(|n| {
        let (method, rng) =
            (if n < 5 { Method::Uniform } else { Method::Bounds }, &mut SeededRng::new(1));
        (0..500).map(|_| Parentheses::sample_with(n, method, rng).unwrap()).join("\n")
    });
    let p_value =
        |sizes| Program::new(&command, WORDS, sizes).sampler().unwrap().outcome.unwrap().p_value;
    assert_eq!(p_value(5..=6), 2.0 * p_value(5..=5));
    assert_eq!(p_value(3..=4), (2.0 * p_value(3..=3).min(p_value(4..=4))).min(1.0));
    let run = Program::new(&command, WORDS, 0..=6).sampler().unwrap();
    assert!(!run.is_ok() && run.passed == [0, 1, 2, 3, 4] && run.outcome.unwrap().size == 5);
    let few = Program::new(format!("{command} | head -n 9"), WORDS, 4..=4).sampler();
    assert!(matches!(few, Err(CheckError::TooFewSamples { .. })));
}

/// Size 11 is far more than a pipe holds, in both directions.
#[test]
fn maps_and_statistics_are_fed_every_object() {
    let run = Program::new("cat", WORDS, 11..=11).map(WORDS).unwrap();
    assert!(run.is_ok() && run.outcome.unwrap().recognised.unwrap().maps().is_empty());
    let run = Program::new("sed 's/UUUDDD/UDUDUD/'", WORDS, 0..=6)
        .feed(Notation::UpDown)
        .map(WORDS)
        .unwrap();
    assert!(!run.is_ok() && run.passed == [0, 1, 2]);
    let run = Program::new("awk '{ print gsub(/10/, \"\") }'", WORDS, 0..=5)
        .feed(Notation::OneZero)
        .statistic()
        .unwrap();
    assert!(run.is_ok() && run.outcome.unwrap().equals[0].name() == "peaks");
    let unread = Program::new("cat", WORDS, 1..=5).statistic().unwrap_err();
    assert!(unread.to_string().contains("no line is a value"), "{unread}");
    let run = Program::new("sed 's/^(().*/oops/; s/^(.*/1/'", WORDS, 1..=5).statistic().unwrap();
    assert!(!run.is_ok() && run.passed == [1]);
}

#[test]
fn misconduct_is_a_fault_with_the_end_of_standard_error() {
    let failure = |command: &str, size| {
        let timeout = Duration::from_secs(if command.contains("sleep") { 1 } else { 600 });
        let run =
            Program::new(command, WORDS, size..=size).with_timeout(timeout).map(WORDS).unwrap();
        assert!(!run.is_ok() && run.passed.is_empty());
        run.outcome.unwrap_err()
    };
    let crash = failure("cat; seq 100000 >&2; printf 'bad\\033[2J' >&2; exit 3", 3);
    assert_eq!(crash.misconduct.to_string(), "crashed (exit status: 3)");
    assert_eq!((crash.stderr.len(), &crash.stderr[9][..]), (10, "bad\\u{1b}[2J"));
    assert!(matches!(failure("kill -s SEGV $$", 3).misconduct, Misconduct::Crashed { .. }));
    for command in ["sleep 100", "cat; exec >&-; sleep 100"] {
        let misconduct = failure(command, 3).misconduct;
        assert_eq!(misconduct.to_string(), "timed out after 1 s and was stopped");
    }
    for command in ["yes '()()()'", "yes ''", "yes '(' | tr -d '\\n'"] {
        assert_eq!(failure(command, 3).misconduct, Misconduct::TooMuchOutput);
    }
    assert!(
        failure("true", 11)
            .misconduct
            .to_string()
            .starts_with("printed too few lines: 0 for the 58786")
    );
    assert!(
        failure("cat; echo '()'", 3)
            .misconduct
            .to_string()
            .starts_with("printed too many lines: 6")
    );
    for command in ["yes '()'", "yes hello"] {
        assert_eq!(
            Program::new(command, WORDS, 1..=1).listing().unwrap().outcome.unwrap_err().misconduct,
            Misconduct::TooMuchOutput
        );
    }
    assert_eq!(
        Program::new("true", WORDS, 3..=3).sampler().unwrap().outcome.unwrap_err().misconduct,
        Misconduct::NoObjects
    );
}

#[test]
fn one_run_has_one_notation() {
    let run =
        |command| Program::new(command, WORDS, 2..=5).feed(Notation::OneZero).map(WORDS).unwrap();
    assert_eq!(run("if [ {n} = 4 ]; then tr 10 UD; else cat; fi").passed, [2, 3]);
    assert!(run("tr 10 01").passed.is_empty());
    let late = Program::new("if [ {n} = 5 ]; then tr '()' UD; else cat; fi", WORDS, 4..=6);
    assert_eq!(late.map(WORDS).unwrap().passed, [4]);
    let letters = run("tr 10 UD");
    assert!(letters.is_ok() && letters.notes == ["read as `ud` (U is up, D is down)"]);
}

#[test]
fn the_smallest_sizes_are_read_as_the_larger_ones_are() {
    let map =
        |family, sizes, command: &str| Program::new(command, family, sizes).map(family).unwrap();
    let trees = map(FamilyKind::Tree, 1..=5, "case {n} in 2) echo '(0,1)';; *) cat;; esac");
    assert!(!trees.is_ok() && trees.passed == [1]);
    let command = "case {n} in 4) echo 1-3; echo 2-4;; *) cat;; esac";
    let polygons =
        Program::new(command, FamilyKind::Triangulation, 4..=6).feed(Notation::Diagonals);
    assert!(polygons.map(FamilyKind::Triangulation).unwrap().passed.is_empty());

    let dresses: [fn(usize, &str) -> String; 3] = [
        |at, word| format!("({at}, '{word}')"),
        |at, word| format!("{at}\t{}", word.replace('(', "1").replace(')', "0")),
        |_, word| format!("({})", word.chars().map(|it| u8::from(it == '(')).join(", ")),
    ];
    for dress in dresses {
        let (_folder, command) = printer(|n| {
            Parentheses::all(n)
                .unwrap()
                .enumerate()
                .map(|(at, it)| dress(at + 1, &it.to_string()))
                .join("\n")
        });
        let run = Program::new(command, WORDS, 1..=5).listing().unwrap();
        assert!(run.is_ok(), "{run}");
    }
}

#[test]
fn a_small_size_is_judged_even_if_a_larger_one_fails() {
    let listing = |command| Program::new(command, WORDS, 1..=5).listing().unwrap();
    let crash = listing("case {n} in 1) echo 10;; 2) echo 1010 1100;; *) exit 3;; esac");
    assert!(crash.passed == [1, 2] && crash.outcome.unwrap_err().size == 3);
    let wrong = listing("case {n} in 1) echo 10;; 2) echo 1010;; *) exit 3;; esac");
    assert!(wrong.passed == [1] && !wrong.outcome.unwrap().is_ok());
}

#[test]
fn a_note_names_its_sizes_unless_it_holds_for_all() {
    let (_folder, command) = printer(|n| Parentheses::all(n).unwrap().join("\n"));
    let command = format!("case {{n}} in 2|4) echo note;; esac; {command} | tr '()' UD");
    assert_eq!(
        Program::new(command, WORDS, 1..=5).listing().unwrap().notes,
        [
            "read as `ud` (U is up, D is down)",
            "sizes 2, 4: skipped 1 line that is not data: line 1 `note`"
        ]
    );
}

#[test]
fn what_cannot_be_run_is_an_error() {
    let map =
        |command, sizes| Program::new(command, WORDS, sizes).map(WORDS).unwrap_err().to_string();
    assert!(map("no-such-program-anywhere", 1..=2).starts_with("the command could not be run"));
    assert!(map("cat", 1..=16).contains("past the limit of 15"));
    assert!(
        Program::new("cat", FamilyKind::Tree, 2..=11).feed(Notation::Digits).statistic().is_err()
    );
}

/// Reading a FIFO ends only when no process holds it open.
#[test]
fn no_process_is_left_behind() {
    let folder = tempfile::tempdir().unwrap();
    let fifo = folder.path().join("fifo");
    assert!(std::process::Command::new("mkfifo").arg(&fifo).status().unwrap().success());
    let escapes = if cfg!(target_os = "linux") { &["", "setsid"][..] } else { &[""] };
    for (escape, (ending, is_ok)) in
        escapes.iter().cartesian_product([("sleep 0.2; echo '()'", true), ("wait", false)])
    {
        let command = format!("exec 3>'{}'; {escape} sleep 100000 & {ending}", fifo.display());
        let fifo = fifo.clone();
        let reader = std::thread::spawn(|| std::fs::read(fifo).unwrap());
        let timeout = Duration::from_secs(if is_ok { 600 } else { 2 });
        assert_eq!(
            Program::new(command, WORDS, 1..=1).with_timeout(timeout).listing().unwrap().is_ok(),
            is_ok
        );
        assert!(reader.join().unwrap().is_empty());
    }
}

#[test]
fn a_samplers_alpha_is_shared_among_its_sizes() {
    let (_folder, command) = printer(|n| {
        let times = |rank| if (n, rank) == (3, 0) { 145 } else { 100 };
        let words = Parentheses::all(n).unwrap().enumerate();
        words.flat_map(|(rank, word)| vec![word; times(rank)]).join("\n")
    });
    let program = Program::new(&command, WORDS, 2..=4);
    let run = |alpha| program.clone().with_alpha(alpha).unwrap().sampler().unwrap();
    let worst = run(1e-9).outcome.unwrap();
    assert!(worst.is_ok() && worst.size == 3);
    let alone = |alpha| {
        let program = Program::new(&command, WORDS, 3..=3).with_alpha(alpha).unwrap();
        program.sampler().unwrap().outcome.unwrap().sensitivity.unwrap()
    };
    assert!(worst.sensitivity == Some(alone(1e-9 / 3.0)) && worst.sensitivity != Some(alone(1e-9)));
    assert_eq!(run(worst.p_value * 0.99).passed, [2, 3, 4]);
    assert_eq!(run(worst.p_value * 1.01).passed, [2]);
}

#[test]
fn a_sampler_fails_by_an_invalid_row_whatever_its_p_value() {
    let (_folder, command) = printer(|n| {
        let mut rows =
            Parentheses::all(n).unwrap().flat_map(|it| vec![it.to_string(); 100]).collect_vec();
        rows.extend(if n == 3 { vec!["((()))".into(); 30] } else { vec!["(()))(()".into()] });
        rows.join("\n")
    });
    let run = Program::new(command, WORDS, 3..=4).sampler().unwrap();
    assert!(!run.is_ok() && run.passed == [3] && run.outcome.unwrap().size == 4);
}

#[test]
fn output_is_read_in_the_notation_given() {
    let program = Program::new("tr 10 01", WORDS, 1..=4).feed(Notation::OneZero);
    let options = ReadOptions::new(WORDS).notation(Notation::ZeroOne);
    assert!(program.reading(options).map(WORDS).unwrap().is_ok());
}

#[test]
fn each_familys_sizes_count_in_its_own_unit() {
    for &family in FamilyKind::ALL {
        let least = family.min_size();
        let (_folder, command) = printer(|n| family.all(n).into_iter().flatten().join("\n"));
        let listing = Program::new(&command, family, least..=6).listing().unwrap();
        assert!(listing.is_ok() && listing.notes.is_empty(), "{listing}");
        let repeated = format!("for _ in $(seq 100); do {command}; done");
        assert!(Program::new(repeated, family, least + 3..=least + 3).sampler().unwrap().is_ok());
        assert!(Program::new("cat", family, least..=6).map(family).unwrap().is_ok());

        let refusal = Program::new("cat", family, least..=least + 16).statistic().unwrap_err();
        assert!(refusal.to_string().contains(&format!("limit of {}", least + 15)), "{refusal}");
    }
}

/// The allowance is 2²⁰ bytes, and for twice as many rows as there are objects, 64 bytes each: for
/// each pair of steps if there are over three.
#[test]
fn output_is_too_much_one_byte_past_its_allowance() {
    let (_folder, command) = printer(|n| Parentheses::all(n).unwrap().join("\n"));
    for (size, objects, row_bytes) in [(3, 5, 64), (5, 42, 5 * 64)] {
        let spare = (1 << 20) + 2 * objects * row_bytes - objects * (2 * size + 1);
        let padded = |bytes: usize| {
            let command = format!("{command}; yes '{:999}' | head -c {bytes}", "");
            Program::new(command, WORDS, size..=size).listing().unwrap()
        };
        assert!(padded(spare).is_ok());
        assert_eq!(padded(spare + 1).outcome.unwrap_err().misconduct, Misconduct::TooMuchOutput);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_daemon_that_keeps_the_streams_open_is_not_waited_for() {
    let folder = tempfile::tempdir().unwrap();
    let flag = folder.path().join("running").display().to_string();
    // It ends when the folder is removed.
    let daemon = format!(
        "setsid sh -c 'touch {flag}; while test -e {flag}; do sleep 0.1; done' & \
         until test -e {flag}; do sleep 0.01; done"
    );
    let run = Program::new(format!("{daemon}; echo oh >&2; exit 3"), WORDS, 4..=4).listing();
    assert_eq!(run.unwrap().outcome.unwrap_err().stderr, ["oh"]);
}

/// The lock is free only when all that the run before had started is gone.
#[test]
#[cfg(target_os = "linux")]
fn one_size_is_cleared_away_before_the_next_starts() {
    let (folder, command) = printer(|n| Parentheses::all(n).unwrap().join("\n"));
    let lock = folder.path().join("lock").display().to_string();
    let command = format!("exec 3>'{lock}'; flock 3; sleep 100000 & {command}");
    assert_eq!(Program::new(command, WORDS, 1..=3).listing().unwrap().passed, [1, 2, 3]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_program_whose_output_is_not_text_is_stopped_and_reaped() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("id");
    let command =
        format!("printf $$ >'{}'; head -c 500000 /dev/zero; exec sleep 100000", file.display());
    let error = Program::new(command, WORDS, 4..=4).listing().unwrap_err();
    assert!(error.to_string().contains("binary data"), "{error}");
    let id = std::fs::read_to_string(file).unwrap();
    assert!(!std::path::Path::new("/proc").join(id).exists());
}

#[test]
fn a_blank_line_is_the_smallest_object_where_the_others_are_bare() {
    let diagonals: fn(&str) -> String = |text| text.split_once(':').unwrap().1.into();
    let digits: fn(&str) -> String = |text| text.replace("0)", "").replace(['(', ','], "");
    for (family, least, bare) in
        [(FamilyKind::Triangulation, 3, diagonals), (FamilyKind::Tree, 1, digits)]
    {
        let (_folder, command) = printer(|n| {
            family.all(n).into_iter().flatten().map(|it| bare(&it.to_string())).join("\n")
        });
        let program = Program::new(&command, family, least..=6);
        let listing = program.listing().unwrap();
        assert!(listing.is_ok() && program.map(family).unwrap().is_ok(), "{listing}");
        let repeated = format!("for _ in $(seq 100); do {command}; done");
        assert!(Program::new(repeated, family, least..=5).sampler().unwrap().is_ok());
    }
}

#[test]
fn the_size_tells_which_notation_a_lone_row_is_in() {
    for row in ["(1)", "(1,0)", "[[]]"] {
        let run = Program::new(format!("echo '{row}'"), FamilyKind::Tree, 2..=2).listing().unwrap();
        assert!(run.is_ok(), "{run}");
    }
}

#[test]
fn a_program_may_print_every_size_up_to_the_one_given() {
    let run = |lost: &str| {
        let (_folder, command) = printer(|n| {
            let words = (1..=n).flat_map(|it| Parentheses::all(it).unwrap());
            words.map(|it| it.to_string()).filter(|it| n < 5 || it != lost).join("\n")
        });
        Program::new(command, WORDS, 1..=6).listing().unwrap()
    };
    assert!(run("").is_ok(), "{}", run(""));
    for lost in ["()", "(())()", "((((()))))"] {
        assert_eq!(run(lost).passed, [1, 2, 3, 4], "{lost}");
    }
}

#[test]
fn output_that_cannot_be_read_is_no_fault() {
    let program = Program::new("seq {n} | paste -s; seq {n} -1 1 | paste -s", WORDS, 1..=4);
    assert!(program.listing().unwrap_err().to_string().starts_with("cannot read line 1"));
}

#[test]
fn each_list_that_a_program_prints_must_pass() {
    let run = |command: &str| {
        Program::new(command, FamilyKind::Parentheses, 2..=2).listing().unwrap().to_string()
    };
    let (whole, short) = ("echo 'Old: [()(), (())]'", "echo 'New: [()(), ()()]'");
    assert!(run(&format!("{whole}; {short}")).starts_with("FAIL"));
    assert!(run(&format!("{short}; {whole}")).starts_with("FAIL"));
    let passed = run(&format!("{whole}; echo 'took 2 ms'"));
    assert!(passed.starts_with("PASS") && passed.contains("skipped 1 line"), "{passed}");
}

#[test]
fn output_that_turns_to_junk_fails_only_after_rows_in_the_own_form() {
    let run = |rows: &str| {
        let command = format!("case {{n}} in 2) printf '%s\\n' {rows};; *) seq 70 99;; esac");
        Program::new(command, FamilyKind::Parentheses, 2..=3).listing().map(|it| it.is_ok())
    };
    assert!(matches!(run("'()()' '(())'"), Ok(false)));
    assert!(matches!(run("1010 1100"), Err(CheckError::Read(_))));
}

#[test]
fn a_lone_small_image_is_not_taken_for_another_family() {
    let family = FamilyKind::Avoiding321;
    let error = Program::new("tr 1-9 0-8", family, 1..=4).map(family).unwrap_err().to_string();
    assert!(error.contains("0 is out of range"), "{error}");
}
