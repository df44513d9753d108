//! Lines that cannot be skipped, but are no evidence of a fault either.

/// Why a line is in doubt. It prints as advice.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Doubt {
    #[error(
        "the program has cut its output short, as Node and NumPy do with a long or deep array: print all of it, as JSON or with one object a line"
    )]
    Abridged,
    #[error(
        "this line has an object, but is not set out as the rows are, so it may be a row or a remark: --part K or --column NAME picks the rows"
    )]
    QuotesObject,
    #[error(
        "these keys may be in another order than preorder: --input-notation preorder-keys has them judged as that"
    )]
    OtherOrder,
    #[error(
        "this may be a listing with nothing in it, or no listing: --part K or --column NAME picks the rows"
    )]
    EmptyList,
    #[error(
        "this is not spelt as another listing in the file is, so it may be of something else: --part K picks the rows, and --input-notation names their notation"
    )]
    OtherListing,
    #[error("this may stand for a lost sample, or be a remark: a comment starts with `#`")]
    LostSample,
    #[error(
        "this may be a program's error message, or a remark: --part K picks the rows, and a comment starts with `#`"
    )]
    Failure,
    #[error(
        "this stands in the rows' brackets but has words in it, so it may be a broken row or a remark: --part K picks the rows, and a comment starts with `#`"
    )]
    WordsInList,
}

impl Doubt {
    /// Whether the line may be no row at all, so that picking the rows settles the doubt.
    pub(super) fn may_be_remark(self) -> bool {
        matches!(self, Self::QuotesObject | Self::EmptyList | Self::Failure | Self::WordsInList)
    }
}
