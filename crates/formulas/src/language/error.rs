//! The error for text that is not a formula.

use std::fmt;
use std::ops::Range;

use catalan_families::NameError;

/// The characters that an error shows on each side of the fault.
const CONTEXT: usize = 36;

/// Why a text is not a formula. The message shows the text, and marks the fault under it.
///
/// ```
/// use catalan_formulas::{Formula, families::FamilyKind};
///
/// let error = Formula::parse(FamilyKind::Parentheses, "count(UD if h = 1)").unwrap_err();
/// assert_eq!(error.span(), 14..15);
/// assert!(error.to_string().contains("write `==`"));
/// ```
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub struct FormulaError {
    pub(super) text: String,
    pub(super) span: Range<usize>,
    pub(super) problem: String,
    pub(super) name: Option<Box<NameError>>,
}

impl FormulaError {
    /// The bytes of the text that are at fault. The range is empty if the text ends too soon.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The error for the name, if the whole text is one unknown name.
    pub fn as_name_error(&self) -> Option<&NameError> {
        self.name.as_deref()
    }
}

impl fmt::Display for FormulaError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Range { start, end } = self.span;
        // Each character takes one column, and none can act on a terminal.
        let shown = |part: &str| -> String {
            let show = |it: char| {
                if it.is_ascii_graphic() {
                    it
                } else if it.is_whitespace() {
                    ' '
                } else {
                    '?'
                }
            };
            part.chars().map(show).collect()
        };
        let (before, rest) = (shown(&self.text[..start]), shown(&self.text[start..]));
        let column = before.len() + 1;
        let width = self.text[start..end].chars().count().clamp(1, CONTEXT);
        let cut = |is_cut: bool| if is_cut { "..." } else { "" };
        let skipped = before.len().saturating_sub(CONTEXT);
        let before = format!("{}{}", cut(skipped > 0), &before[skipped..]);
        let kept = rest.len().min(width + CONTEXT);
        writeln!(out, "column {column} of the formula: {}", self.problem)?;
        writeln!(out, "  {before}{}{}", &rest[..kept], cut(kept < rest.len()))?;
        write!(out, "  {}{}", " ".repeat(before.len()), "^".repeat(width))
    }
}

/// The choice that `name` most likely stands for, if one is near enough.
#[doc(hidden)]
pub fn nearest_name<T: AsRef<str>>(name: &str, choices: &[T]) -> Option<usize> {
    let name = name.to_lowercase();
    let likeness =
        |at: &usize| (1000.0 * strsim::jaro_winkler(&name, choices[*at].as_ref())) as u32;
    (0..choices.len()).rev().max_by_key(likeness).filter(|it| likeness(it) > 750)
}
