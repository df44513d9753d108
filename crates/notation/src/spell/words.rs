//! Parentheses, lattice paths and gambler sequences, which share their notations.

use catalan_families::__private::{Letters, Printer};
use catalan_families::{DyckWord, FamilyKind, Object, Step, UBig};
use itertools::Itertools;

use super::items::{Items, QUOTES};
use super::{Fault, Span, Spelling, numbers, profiles, whole};
use crate::Notation;
use crate::notation::Subject;

/// The object of some steps, or the step at fault, unless that is the end, and why.
pub(super) type Built = Result<Object, (Option<usize>, String)>;

/// The letters for up and down, in a notation of words.
pub(super) fn letters(notation: Notation) -> [&'static str; 2] {
    match notation {
        Notation::Parentheses => ["(", ")"],
        Notation::ZeroOne => ["0", "1"],
        Notation::UpDown => ["U", "D"],
        Notation::NorthEast => ["N", "E"],
        Notation::EastNorth => ["E", "N"],
        Notation::WinLoss => ["W", "L"],
        Notation::Signs => ["+", "-"],
        Notation::SignedOnes => ["+1", "-1"],
        Notation::Dots => ["1", "."],
        Notation::Letters => ["X", "Y"],
        _ => ["1", "0"],
    }
}

/// How `notation` spells the steps of a word that has some, without a gambler's last loss.
fn bare(notation: Notation) -> Letters<'static> {
    let plain = Letters::new(letters(notation));
    match notation {
        Notation::List => Letters { between: ",", around: ["[", "]"], ..plain },
        Notation::SignedOnes => Letters { between: " ", ..plain },
        _ => plain,
    }
}

/// How `notation` spells the own word of an object of `family` but the smallest, if it does so
/// step by step.
pub fn fixed_width(notation: Notation, family: FamilyKind) -> Option<Letters<'static>> {
    let letters = Spelling::plain(family, notation).is_word().then(|| bare(notation))?;
    let end = match notation {
        _ if family != FamilyKind::Gambler => letters.around[1],
        Notation::List => ",0]",
        Notation::SignedOnes => " -1",
        _ => letters.steps[1],
    };
    Some(Letters { around: [letters.around[0], end], ..letters })
}

pub(super) fn print(notation: Notation, object: &Object, out: &mut Printer<'_>) {
    let word = object.as_dyck_word();
    if notation.subject() == Subject::Profile {
        return profiles::print(notation, word, out);
    }
    match (fixed_width(notation, object.family()), word.to_packed()) {
        (Some(_), Some(0)) if object.family() == FamilyKind::Gambler => {
            bare(notation).print(&[Step::Down], out);
        }
        (Some(_), Some(0)) if notation != Notation::List => out.bytes("ε".as_bytes()),
        (Some(letters), _) => letters.print(word.steps(), out),
        (None, Some(bits)) => out.long_number(bits),
        (None, None) => {
            let byte = |steps: &[Step]| steps.iter().fold(0, |bits, &step| 2 * bits + step as u8);
            let bytes = word.steps().rchunks(8).map(byte).collect_vec();
            out.bytes(UBig::from_le_bytes(&bytes).to_string().as_bytes());
        }
    }
}

/// `build` is given the steps, and the letters for up and down.
pub(super) fn parse(
    spelling: &Spelling,
    span: Span<'_>,
    build: fn(Vec<Step>, [&str; 2]) -> Built,
) -> Result<Object, Fault> {
    let (&Spelling { family, notation, .. }, letters) = (spelling, spelling.letters());
    if notation.subject() == Subject::Profile {
        return profiles::parse(notation, span).map(|word| Object::from_dyck_word(family, word));
    }
    if notation == Notation::A014486 {
        return parse_integer(family, span);
    }
    let is_literal = notation == Notation::OneZero && span.text.starts_with("0b1");
    let span = if is_literal { span.skip(2) } else { span };
    let is_bracketed = span.text.strip_prefix(letters[0]).is_none_or(|it| it.starts_with(QUOTES));
    let items = if is_bracketed { Items::new(span) } else { Items::unbracketed(span) };
    let unexpected =
        |found: Span<'_>| Fault::expected(format!("`{}`", letters.join("` or `")), found);
    let step = |text: &str| {
        let text = match text {
            "True" | "true" | "TRUE" => "1",
            "False" | "false" | "FALSE" => "0",
            _ => text,
        };
        let is_number = |letter: &str| {
            !is_padded(text) && whole(text).is_some_and(|it| letter.parse() == Ok(it))
        };
        let at = letters.iter().position(|letter| letter.eq_ignore_ascii_case(text));
        let at = at.or_else(|| letters.iter().position(|letter| is_number(letter)));
        at.map(|at| [Step::Up, Step::Down][at])
    };
    // In a run of letters, the one at an index starts at a multiple of their width.
    let width = letters[0].len();
    let run = items.only().filter(|run| step(run.text).is_none() || notation == Notation::Dots);
    let steps: Vec<Step> = match run {
        Some(run) if run.text == "ε" => Vec::new(),
        Some(run) => {
            let float = numbers::digits(run.text).filter(|_| letters.contains(&"0"));
            let text = float.as_deref().unwrap_or(run.text);
            let [up, down] = letters.map(str::as_bytes);
            let is_stray =
                |it: &[u8]| !it.eq_ignore_ascii_case(up) && !it.eq_ignore_ascii_case(down);
            if let Some(at) = text.as_bytes().chunks(width).position(is_stray) {
                let at = (0..=at * width).rfind(|&at| run.text.is_char_boundary(at));
                return Err(unexpected(run.skip(at.unwrap_or(0))));
            }
            let is_up = text.as_bytes().chunks(width).map(|it| it.eq_ignore_ascii_case(up));
            is_up.map(|is_up| if is_up { Step::Up } else { Step::Down }).collect()
        }
        None => {
            let read = |item: Span<'_>| {
                step(item.text).ok_or_else(|| {
                    let (one, found) = (letters.join("` or `"), crate::excerpt::excerpt(item.text));
                    let reason =
                        format!("expected one `{one}` between separators, found `{found}`");
                    Fault::misspelt(item.start, reason)
                })
            };
            items.clone().map(|item| read(item?)).try_collect()?
        }
    };
    build(steps, letters).map_err(|(index, reason)| {
        let index = index.unwrap_or(usize::MAX);
        let in_run =
            run.map(|run| run.end().min(index.saturating_mul(width).saturating_add(run.start)));
        Fault::invalid(in_run.unwrap_or_else(|| items.offset(index)), reason)
    })
}

/// `01` is a word of two steps, not the number 1.
fn is_padded(text: &str) -> bool {
    matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..])
}

fn parse_integer(family: FamilyKind, span: Span<'_>) -> Result<Object, Fault> {
    let number = numbers::digits(span.text).and_then(|digits| digits.parse::<UBig>().ok());
    let bits = format!("{:b}", number.ok_or_else(|| Fault::expected("a whole number", span))?);
    let steps = bits
        .trim_start_matches('0')
        .bytes()
        .map(|bit| if bit == b'1' { Step::Up } else { Step::Down });
    match DyckWord::new(steps.collect_vec()) {
        Ok(word) => Ok(Object::from_dyck_word(family, word)),
        Err(error) => Err(Fault::invalid(span.start, format!("in binary, {error}"))),
    }
}
