//! The `catalan` binary, as users run it.

use std::fs::File;
use std::io::{BufWriter, Read, Write};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use catalan_families::rand::seq::SliceRandom;
use catalan_families::{Family, FamilyKind, Parentheses, SeededRng};
use catalan_tests::textbook::catalan;

use super::baselines::algorithm_p;
use super::{Bench, Floor, entrant, worker};
use crate::trees::Tree;

pub(super) fn finish(command: &mut Command) -> Result<u64> {
    ensure!(command.status()?.success(), "{command:?} failed");
    Ok(0)
}

/// The bytes that `command` prints, which must be in `lines` lines.
fn bytes_printed(command: &mut Command, lines: u64) -> Result<u64> {
    let mut child = command.stdout(Stdio::piped()).spawn()?;
    let (mut out, mut chunk) = (child.stdout.take().context("it is piped")?, vec![0; 1 << 17]);
    let (mut bytes, mut found) = (0, 0);
    while let len @ 1.. = out.read(&mut chunk)? {
        bytes += len as u64;
        found += memchr::memchr_iter(b'\n', &chunk[..len]).count() as u64;
    }
    ensure!(child.wait()?.success(), "{command:?} failed");
    ensure!(found == lines, "{command:?} printed {found} lines, not {lines}");
    Ok(bytes)
}

fn plain_listing(pairs: usize, out: impl Write) -> Result<u64> {
    let (mut out, mut written) = (BufWriter::with_capacity(1 << 16, out), 0);
    algorithm_p(pairs, |line| written += u64::from(out.write_all(line).is_ok()));
    out.flush()?;
    Ok(written)
}

/// Runs `write` with the input of a `cat` that prints to nowhere.
fn through_cat(write: impl FnOnce(std::process::ChildStdin) -> Result<u64>) -> Result<u64> {
    let mut cat = Command::new("cat").stdin(Stdio::piped()).stdout(Stdio::null()).spawn()?;
    let written = write(cat.stdin.take().context("it is piped")?);
    ensure!(cat.wait()?.success(), "cat failed");
    written
}

pub(super) fn list(bench: &Bench) -> Result<()> {
    let (binary, pairs) = (Tree::today().binary(bench.profile())?, bench.size(18));
    let list = |family: FamilyKind, semilength: usize| {
        let (mut command, size) = (Command::new(&binary), semilength + family.min_size());
        command.args(["list", family.name(), &size.to_string()]).stdout(Stdio::null());
        command
    };
    let semilength =
        |family: FamilyKind| if family == FamilyKind::Parentheses { pairs } else { pairs - 1 };
    let lines = catalan(pairs) as u64;
    let mut entrants = vec![entrant(lines, || plain_listing(pairs, File::create("/dev/null")?))];
    for &family in FamilyKind::PAPER {
        entrants.push(entrant(0, move || finish(&mut list(family, semilength(family)))));
    }
    let times = bench.race(3, entrants)?;
    let baseline = (lines * (2 * pairs as u64 + 1)) as f64 / times[0] / 1e9;
    for (&family, time) in FamilyKind::PAPER.iter().zip(&times[1..]) {
        let n = semilength(family);
        let speed = bytes_printed(&mut list(family, n), catalan(n) as u64)? as f64 / time / 1e9;
        let floor = match family {
            FamilyKind::Parentheses => 3.5,
            FamilyKind::BinaryTree | FamilyKind::Triangulation => 0.5,
            _ => 3.0,
        };
        let work =
            format!("`list {family} {}`, × Algorithm P's bytes a second", n + family.min_size());
        let detail = format!("{speed:.1} against {baseline:.1} GB/s");
        bench.report(&work, speed / baseline, Floor::AtLeast(floor), &detail);
    }
    if let Some(megabytes) = worker::peak_megabytes(&mut list(FamilyKind::Parentheses, pairs))? {
        let work = format!("`list parentheses {pairs}`, peak MB");
        bench.report(&work, megabytes, Floor::AtMost(32.0), "");
    }

    let (pairs, lines) = (pairs - 1, catalan(pairs - 1) as u64);
    let entrants = vec![
        entrant(lines, || through_cat(|pipe| plain_listing(pairs, pipe))),
        entrant(0, || {
            through_cat(|pipe| finish(list(FamilyKind::Parentheses, pairs).stdout(pipe)))
        }),
    ];
    let times = bench.race(3, entrants)?;
    let [theirs, ours] = [0, 1].map(|at| (lines * (2 * pairs as u64 + 1)) as f64 / times[at] / 1e9);
    let work = format!("`list parentheses {pairs}` into `cat`, × Algorithm P into `cat`");
    bench.report(&work, ours / theirs, Floor::None, &format!("{ours:.1} against {theirs:.1} GB/s"));
    Ok(())
}

pub(super) fn check(bench: &Bench) -> Result<()> {
    let (binary, pairs, mut text) =
        (Tree::today().binary(bench.profile())?, bench.size(15), Vec::new());
    Parentheses::all(pairs)?.write_lines(&mut text)?;
    let mut lines: Vec<&[u8]> = text.chunks(2 * pairs + 1).collect();
    lines.shuffle(&mut SeededRng::new(1));
    let file = tempfile::NamedTempFile::new()?;
    std::fs::write(&file, lines.concat())?;

    let (mut check, mut sort) = (Command::new(binary), Command::new("sort"));
    check.args(["check", "listing", "parentheses"]).arg(file.path()).stdout(Stdio::null());
    sort.env("LC_ALL", "C").arg("-u").arg(file.path()).stdout(Stdio::null());
    let times =
        bench.race(3, vec![entrant(0, || finish(&mut sort)), entrant(0, || finish(&mut check))])?;
    let work = format!("`check listing parentheses`, shuffled, size {pairs}, × `sort -u`");
    let detail = format!("{:.2} against {:.2} s", times[1], times[0]);
    bench.report(&work, times[0] / times[1], Floor::AtLeast(10.0), &detail);
    if let Some(megabytes) = worker::peak_megabytes(&mut check)? {
        bench.report("The same, peak MB", megabytes, Floor::AtMost(64.0), "");
    }
    Ok(())
}
