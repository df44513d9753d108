//! Splitting a formula into names, numbers and signs.

use std::ops::Range;

/// The signs of two characters. The last four are not in the language, and get advice.
const PAIRS: [&str; 9] = ["//", "==", "!=", "<=", ">=", "&&", "||", "**", "<>"];

pub(super) fn is_in_word(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_'
}

/// Where the tokens of `text` are. The last token is empty, and marks the end.
pub(super) fn spans(text: &str) -> Vec<Range<usize>> {
    let (mut spans, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let len = match is_in_word(first) {
            true => rest.find(|it| !is_in_word(it)).unwrap_or(rest.len()),
            false if PAIRS.iter().any(|it| rest.starts_with(it)) => 2,
            false => first.len_utf8(),
        };
        let start = text.len() - rest.len();
        spans.push(start..start + len);
        rest = rest[len..].trim_start();
    }
    spans.push(text.len()..text.len());
    spans
}

/// What to write in place of a sign that another language has.
pub(super) fn advice(token: &str) -> Option<&'static str> {
    Some(match token {
        "=" => "write `==` to compare",
        "/" => "write `//`, which rounds down",
        "&" | "&&" => "write `and`",
        "|" | "||" => "write `or`",
        "!" | "~" => "write `not`",
        "<>" | "≠" => "write `!=`",
        "≤" => "write `<=`",
        "≥" => "write `>=`",
        "−" | "–" => "write `-`",
        "mod" => "write `%`",
        "where" => "write `if`",
        "^" | "**" => "write a power as a product, such as `h * h`",
        "." => "numbers are integers",
        "'" | "\"" => "a word in U and D stands without quotes",
        _ => return None,
    })
}
