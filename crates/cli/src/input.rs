//! Where objects come from: files, arguments and standard input.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::num::NonZeroUsize;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use catalan_cross_check::CheckError;
use catalan_families::{FamilyKind, Object};
use catalan_notation::__private::{escape, excerpt};
use catalan_notation::{Grammar, InvalidRow, Layout, Notation, Pattern, ReadError, ReadOptions};

use crate::values::{Column, column, grammar, one_of, part};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct Reading {
    /// The notation to read, instead of finding it out; `catalan families` lists them
    #[arg(long, value_name = "NAME", value_parser = one_of(Notation::ALL), hide_possible_values = true)]
    pub(crate) input_notation: Option<Notation>,

    /// The notation to read, as a grammar such as 'nil | _ T T' or '_ | _(T,...)': T is a subtree, and _ a label
    #[arg(
        long,
        value_name = "RULES",
        allow_hyphen_values = true,
        conflicts_with = "input_notation"
    )]
    grammar: Option<String>,

    /// Each match within a line is a row; its groups `object`, and `image` or `value`, or else the first two, are read
    #[arg(long = "match", value_name = "REGEX", allow_hyphen_values = true, conflicts_with_all = ["column", "part", "input_layout"])]
    pattern: Option<String>,

    /// Delete this text from each line before anything else; it may be given several times
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    ignore: Vec<String>,

    /// The column to read, by its number from 1, heading, key or label; for pairs, K,L also names that of the image or value
    #[arg(long, value_name = "K|NAME", value_delimiter = ',', value_parser = column, allow_negative_numbers = true)]
    column: Vec<Column>,

    /// Of several marked-off listings, read only this one, from 1
    #[arg(long, value_name = "K", value_parser = part, allow_negative_numbers = true)]
    part: Option<NonZeroUsize>,

    /// Whether each line is a row, or each entry of a list, instead of finding it out
    #[arg(long, value_name = "LAYOUT", value_parser = one_of(Layout::ALL))]
    input_layout: Option<Layout>,
}

impl Reading {
    /// Whether any of its flags is given.
    pub(crate) fn is_set(&self) -> bool {
        self.steers_guesser()
            || self.grammar.is_some()
            || self.pattern.is_some()
            || !self.ignore.is_empty()
    }

    /// Whether a flag names a notation, a layout, a column or a part.
    pub(crate) fn steers_guesser(&self) -> bool {
        self.part.is_some()
            || self.input_notation.is_some()
            || self.input_layout.is_some()
            || !self.column.is_empty()
    }

    pub(crate) fn grammar(&self, family: FamilyKind) -> Result<Option<Grammar>> {
        grammar("--grammar", family, self.grammar.as_deref())
    }

    /// `error`, with a pointer to the flags that state a format if it is a refusal of the guesser's.
    pub(crate) fn advise(&self, error: anyhow::Error) -> anyhow::Error {
        let is_refusal = error.downcast_ref().is_some_and(ReadError::is_refusal)
            || error.downcast_ref().is_some_and(CheckError::is_refusal);
        if is_refusal { self.with_pointer(error) } else { error }
    }

    fn with_pointer(&self, error: anyhow::Error) -> anyhow::Error {
        match self.pattern.is_some() && (self.grammar.is_some() || self.input_notation.is_some()) {
            true => error,
            false => anyhow!(
                "{error:#}\nto state your format, --match REGEX finds the rows and --grammar RULES spells a tree"
            ),
        }
    }

    /// For rows of `width` columns: 1 for objects, 2 for pairs.
    pub(crate) fn options(&self, family: FamilyKind, width: usize) -> Result<ReadOptions> {
        let options = self.options_without_grammar(family, width)?;
        Ok(self.grammar(family)?.into_iter().fold(options, ReadOptions::grammar))
    }

    /// For the answers of a program that is fed in the grammar.
    pub(crate) fn options_without_grammar(
        &self,
        family: FamilyKind,
        width: usize,
    ) -> Result<ReadOptions> {
        if self.column.len() > width {
            bail!("--column names {} columns, but this command reads {width}", self.column.len());
        }
        let mut options = ReadOptions::new(family)
            .notation(self.input_notation)
            .layout(self.input_layout)
            .part(self.part);
        if let Some(text) = &self.pattern {
            options = options.matching(text.parse::<Pattern>().context("--match")?);
        }
        for text in &self.ignore {
            options = options.ignoring(text.parse::<Pattern>().context("--ignore")?);
        }
        let options = match self.column.first() {
            Some(Column::Number(number)) => options.column(*number),
            Some(Column::Name(name)) => options.column_named(name),
            None => options,
        };
        Ok(match self.column.get(1) {
            Some(Column::Number(number)) => options.partner_column(*number),
            Some(Column::Name(name)) => options.partner_column_named(name),
            None => options,
        })
    }

    /// Hands `take` each object of each input, and stops at the first invalid row.
    pub(crate) fn for_each(
        &self,
        family: FamilyKind,
        inputs: &[OsString],
        mut take: impl FnMut(Object) -> Result<()>,
    ) -> Result<()> {
        let (options, stdin) = (self.options(family, 1)?, [OsString::from("-")]);
        self.input_notation.map(|notation| notation.check(family)).transpose()?;
        for (number, input) in (1..).zip(if inputs.is_empty() { &stdin } else { inputs }) {
            // A lone `.` is the empty binary tree, though a directory has that name too.
            let is_file = input == "-"
                || Path::new(input).exists() && !(input == "." && family == FamilyKind::BinaryTree);
            let (opened, options) = match is_file {
                true => (Input::open(Some(input))?, options.clone().file_name(input)),
                false => {
                    Input::argument(number, input, &options).map_err(|it| self.with_pointer(it))?
                }
            };
            let (name, mut count) = (opened.name, 0_u64);
            let refused =
                |error: ReadError| self.advise(anyhow::Error::from(error).context(name.clone()));
            let mut rows = options.objects(opened.stream).map_err(refused)?;
            let outcome = rows.by_ref().try_for_each(|row| {
                count += 1;
                // If the first row is not even spelt as an object, the notation may be unknown to us.
                take(row.map_err(refused)?.object.map_err(|row| {
                    match count == 1 && !row.is_spelt() {
                        true => self.with_pointer(invalid(&name, &row)),
                        false => invalid(&name, &row),
                    }
                })?)
            });
            if !outcome.as_ref().is_err_and(crate::is_closed_pipe) {
                tell_notes(&name, &rows.notes());
            }
            outcome?;
            if count == 0 {
                return Err(self.with_pointer(anyhow!("{name}: no objects found")));
            }
        }
        Ok(())
    }
}

pub(crate) fn tell_notes(name: &str, notes: &[String]) {
    notes.iter().for_each(|note| crate::tell("note", format_args!("{name}: {note}")));
}

fn invalid(name: &str, row: &InvalidRow) -> anyhow::Error {
    let (line, column, caret) = (row.line(), row.column(), row.caret());
    anyhow!("{name}:{line}:{column}: {}\n  {}\n  {:caret$}^", row.reason(), row.excerpt(), "")
}

pub(crate) struct Input {
    /// The input's name in messages.
    pub(crate) name: String,
    pub(crate) stream: Box<dyn Read>,
    pub(crate) len: Option<u64>,
}

impl Input {
    /// A file, or standard input for none or `-`.
    pub(crate) fn open(path: Option<&OsStr>) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != "-") else {
            if io::stdin().is_terminal() {
                crate::tell("note", "reading standard input; end it with Ctrl-D");
            }
            return Ok(Self {
                name: "<stdin>".to_owned(),
                stream: Box::new(io::stdin().lock()),
                len: None,
            });
        };
        let name = escape(&path.to_string_lossy());
        let file = File::open(path).with_context(|| name.clone())?;
        let metadata = file.metadata().with_context(|| name.clone())?;
        if metadata.is_dir() {
            bail!("{name}: this is a directory, not a file");
        }
        Ok(Self { name, stream: Box::new(file), len: metadata.is_file().then_some(metadata.len()) })
    }

    /// An argument that names no file. One line of it is one object.
    fn argument(
        number: usize,
        input: &OsStr,
        options: &ReadOptions,
    ) -> Result<(Self, ReadOptions)> {
        let text = input.to_string_lossy();
        let is_path_like = text.chars().all(|it| it.is_alphanumeric() || "/\\._-~ ".contains(it))
            && text.contains(|it: char| {
                it.is_alphabetic() && !"UDNEWLε".contains(it.to_ascii_uppercase())
            });
        let options = if text.contains('\n') { options.clone() } else { options.clone().strict() };
        let stream = || io::Cursor::new(format!("{text}\n"));
        let is_object = || {
            options
                .objects(stream())
                .is_ok_and(|mut rows| rows.all(|row| row.is_ok_and(|it| it.object.is_ok())))
        };
        if is_path_like && (text.contains(['.', '/']) || !is_object()) {
            bail!(
                "{}: no such file, nor an object in a notation of `catalan families`",
                excerpt(&text)
            );
        }
        Ok((
            Self { name: format!("<argument {number}>"), stream: Box::new(stream()), len: None },
            options,
        ))
    }
}
