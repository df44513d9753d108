//! Spellings, frames and planted bugs, crossed at random. Right output never fails, and faulty output
//! never passes.

mod frames;
mod remarks;
mod spellings;

use catalan_cross_check::families::SeededRng;
use catalan_cross_check::families::rand::RngExt;
use catalan_cross_check::families::rayon::prelude::*;
use catalan_cross_check::notation::{FamilyKind, Object, ReadOptions};
use catalan_cross_check::{FileCheck, Report};
use itertools::Itertools;
use spellings::Spelt;

struct Random(SeededRng);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound as u32) as usize
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Check {
    Listing,
    Sampler,
    Map,
    Statistic,
}

/// One bug, in the first row, the last or any. A broken row replaces its original or joins it.
fn plant(random: &mut Random, check: Check, rows: &mut Vec<[String; 2]>, carriers: &str) {
    let places = [0, rows.len() - 1, random.below(rows.len())];
    let (at, other) = (random.pick(&places), random.pick(&places));
    let mut row = rows[at].clone();
    let side = if check == Check::Map { random.below(2) } else { 0 };
    let mut letters = row[side].chars().collect_vec();
    // Among samples a row may be absent or come twice.
    match if check == Check::Sampler { 2 + random.below(3) } else { random.below(5) } {
        0 => return drop(rows.remove(at)),
        1 if check == Check::Listing => return rows.insert(other, row),
        1 => {
            row[1] =
                rows.iter().find(|it| it[1] != row[1]).map_or("99".to_owned(), |it| it[1].clone());
            return rows.insert(other, row);
        }
        2 => {
            // A lone sign may be left out of a number.
            let is_carrier = |&at: &usize| {
                carriers.contains(letters[at]) && letters.get(at..at + 2) != Some(&['+', '1'])
            };
            let places = (0..letters.len()).filter(is_carrier).collect_vec();
            letters.remove(if places.is_empty() { 0 } else { random.pick(&places) });
        }
        3 => letters.truncate(2 + random.below(letters.len().max(4) - 3)),
        _ => letters.extend(rows[other][side].chars()),
    }
    row[side] = letters.into_iter().collect();
    if random.below(2) == 0 {
        rows.remove(at);
    }
    rows.insert(if at == 0 { 0 } else { rows.len().min(at + 1) }, row);
}

/// What came of one file.
struct Outcome {
    is_right: bool,
    /// Whether it has no remarks, or its format was stated. Right output must then pass.
    is_plain: bool,
    status: u8,
    report: String,
}

/// The outcomes for a right file, and for the same rows with a bug.
fn outcomes(seed: u64) -> [Outcome; 2] {
    let random = &mut Random(SeededRng::new(seed));
    let check = random.pick(&[
        Check::Listing,
        Check::Listing,
        Check::Listing,
        Check::Sampler,
        Check::Map,
        Check::Statistic,
    ]);
    let family = random.pick(FamilyKind::ALL);
    let size = family.min_size() + 3 + random.below(2);
    let all = family.all(size).unwrap().collect_vec();
    let copies = if check == Check::Sampler { 140_usize.div_ceil(all.len()) } else { 1 };
    let objects = all.iter().cycle().take(copies * all.len()).cloned();
    let objects: Vec<Object> = objects.sorted_by_cached_key(|_| random.below(3 * copies)).collect();
    let Spelt { rows, carriers, notation, grammar } = spellings::spelt(random, &objects);
    let partner = |at: usize| match check {
        Check::Map => rows[(at + 1) % rows.len()].clone(),
        _ => (objects[at].statistics()[0] + 2).to_string(),
    };
    let mut rows =
        rows.iter().enumerate().map(|(at, row)| [row.clone(), partner(at)]).collect_vec();
    let has_pairs = matches!(check, Check::Map | Check::Statistic);
    [true, false].map(|is_right| {
        if !is_right {
            plant(random, check, &mut rows, &carriers);
        }
        let frames = if has_pairs { frames::PAIRS } else { frames::OBJECTS };
        let frame = &frames[random.below(frames.len())];
        let (file, has_remarks) = frame.dress(random, &rows, size);
        let pattern = frame.pattern.filter(|_| !(has_pairs && has_remarks) && random.below(3) == 0);
        let mut options = ReadOptions::new(family);
        if let Some(pattern) = pattern {
            options = options.matching(pattern.parse().unwrap()).notation(notation).image_notation(notation);
        }
        if let Some(grammar) = &grammar {
            options = options.grammar(grammar.clone()).image_grammar(grammar.clone());
        }
        fn judged(verdict: Result<impl Report, impl ToString>) -> (u8, String) {
            verdict.map_or_else(|it| (2, it.to_string()), |it| (u8::from(!it.is_ok()), it.to_string()))
        }
        // Part of a table of pairs is a fault only if its size is asked for.
        let (plain, bytes) = (FileCheck::new(options), &file[..]);
        let (mut status, verdict) = match check {
            Check::Listing => judged(plain.listing(bytes)),
            Check::Sampler => judged(plain.sampler(bytes)),
            Check::Map => judged(plain.with_sizes(size..=size).map(bytes, family)),
            Check::Statistic => judged(plain.with_sizes(size..=size).statistic(bytes)),
        };
        // A pass on other objects than those in the file is as bad as a false FAIL.
        if is_right && status == 0 && !has_pairs && !verdict.contains(&format!("{family}, size {size}")) {
            status = 1;
        }
        let file = String::from_utf8_lossy(&file).replace('\0', "");
        let rules = grammar.as_ref().map(ToString::to_string);
        let report = format!("seed {seed}, {check:?} of {family}, {rules:?}, {pattern:?}, right {is_right}: {file:?}\n  {verdict:.300?}");
        Outcome { is_right, is_plain: pattern.is_some() || !has_remarks && !has_pairs, status, report }
    })
}

#[test]
fn right_output_never_fails_and_planted_bugs_never_pass() {
    let cases = std::env::var("CATALAN_CASES").map_or(600, |it| it.parse().unwrap());
    let outcomes: Vec<Outcome> = (0..cases).into_par_iter().flat_map_iter(outcomes).collect();
    let is_wrong = |it: &&Outcome| match it.is_right {
        true => it.status == 1 || it.is_plain && it.status == 2,
        false => it.status == 0,
    };
    let wrong = outcomes
        .iter()
        .filter(is_wrong)
        .map(|it| format!("status {}, {}", it.status, it.report))
        .collect_vec();
    let counts = outcomes.iter().counts_by(|it| (it.is_right, it.status));
    println!(
        "by whether the output is right, and by status: {:?}",
        counts.iter().sorted().collect_vec()
    );
    assert!(wrong.is_empty(), "{} wrong:\n{}", wrong.len(), wrong.join("\n"));
    // A reader that refused everything would give no wrong verdict either.
    assert!(
        10 * counts[&(true, 0)] > 9 * cases as usize
            && 10 * counts[&(false, 1)] > 8 * cases as usize
    );
}
