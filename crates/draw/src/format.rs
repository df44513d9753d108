use catalan_families::{FamilyKind, SizeError};

/// What a picture is written as.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Box-drawing characters, for a terminal.
    #[default]
    Text,
    /// A self-contained SVG on its own white ground.
    Svg,
    /// A `tikzpicture` that needs only `\usepackage{tikz}`.
    Tikz,
    /// A Graphviz graph, for every family but the three of words and the triangulations.
    Dot,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Self] = &[Self::Text, Self::Svg, Self::Tikz, Self::Dot];

    /// The format's name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Svg => "svg",
            Self::Tikz => "tikz",
            Self::Dot => "dot",
        }
    }

    /// The format of files that end in `txt`, `svg`, `tex`, `tikz`, `dot` or `gv`.
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "txt" => Some(Self::Text),
            "tex" => Some(Self::Tikz),
            "gv" => Some(Self::Dot),
            name => name.parse().ok(),
        }
    }

    /// The most nodes in a picture, where each figure counts the nodes of its ordered tree.
    pub const fn max_nodes(self) -> usize {
        match self {
            Self::Text => 20_000,
            Self::Svg | Self::Dot => 200_000,
            Self::Tikz => 2000,
        }
    }

    /// The most nodes in one figure.
    pub const fn max_figure_nodes(self) -> usize {
        if matches!(self, Self::Text) { 200 } else { self.max_nodes() }
    }
}

catalan_families::__named!(Format, "format");

/// Why something is not drawn.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// The picture is past a limit of its format.
    #[error(
        "the {what} is past the limit of {limit} nodes for {format}: draw fewer or smaller objects{}",
        if matches!(.format, Format::Text | Format::Tikz) { ", or use the format svg" } else { "" }
    )]
    #[non_exhaustive]
    TooLarge {
        /// `figure` or `picture`.
        what: &'static str,
        /// The format.
        format: Format,
        /// The format's limit.
        limit: usize,
    },
    /// DOT is asked of a family that it does not draw.
    #[error("dot does not draw {family}: use the format svg, tikz or text")]
    #[non_exhaustive]
    NotATree {
        /// The family.
        family: FamilyKind,
    },
    /// A genealogy's size is refused.
    #[error(transparent)]
    Size(#[from] SizeError),
}
