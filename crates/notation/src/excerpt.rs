//! Users' text inside our messages.

const WIDTH: usize = 60;

/// `text` with its control characters, and those that steer the direction of writing, escaped.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for letter in text.chars() {
        let steers = matches!(
            letter,
            '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
        );
        if letter.is_control() || steers {
            escaped.extend(letter.escape_default());
        } else {
            escaped.push(letter);
        }
    }
    escaped
}

/// The start of `text`, [escaped](escape), with `…` if there is more.
///
/// ```
/// assert_eq!(catalan_notation::__private::excerpt("a\x1b[2J"), "a\\u{1b}[2J");
/// ```
pub fn excerpt(text: &str) -> String {
    head(text, WIDTH)
}

fn head(text: &str, width: usize) -> String {
    match text.char_indices().nth(width) {
        Some((end, _)) => escape(&text[..end]) + "…",
        None => escape(text),
    }
}

/// The part of `line` around the byte `offset`, and the characters in it before that byte.
pub(crate) fn around(line: &str, offset: usize) -> (String, usize) {
    let (before, after) = line.split_at(offset);
    let before = match before.char_indices().nth_back(WIDTH / 2) {
        Some((start, _)) if start > 0 => format!("…{}", escape(&before[start..])),
        _ => escape(before),
    };
    let caret = before.chars().count();
    (before + &head(after, WIDTH.saturating_sub(caret).max(WIDTH / 2)), caret)
}
