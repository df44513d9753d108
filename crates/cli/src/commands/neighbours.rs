//! `tamari` and `distance`.

use std::cmp::Ordering;
use std::ffi::OsString;
use std::time::Duration;

use anyhow::{Result, bail};
use catalan_families::{BinaryTree, Family, FamilyKind, Object, Route};
use catalan_neighbours::{DEFAULT_TIMEOUT, DistanceError, shortest_path, tamari};
use serde_json::json;

use crate::input::Reading;
use crate::table::{Table, Writing};
use crate::{output, values};

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Tamari {
    /// List the objects one rotation above each object
    #[command(after_help = "Examples:
  catalan tamari covers binary-tree '[[[.,.],.],.]'
  catalan tamari covers parentheses '()()()' --down")]
    Covers {
        /// The family
        #[arg(value_parser = values::family())]
        family: FamilyKind,
        /// A file if one has that name, else an object; with none, or -, standard input
        input: Vec<OsString>,
        /// Those one rotation below
        #[arg(long)]
        down: bool,
        #[command(flatten)]
        writing: Writing,
        #[command(flatten)]
        reading: Reading,
    },

    /// Say how A stands to B: less, equal, greater or incomparable
    #[command(after_help = "Examples:
  catalan tamari compare parentheses '((()))' '(())()'")]
    Compare(Two),

    /// Give the greatest object below both
    #[command(after_help = "Examples:
  catalan tamari meet parentheses '(()())' '(())()'")]
    Meet(Two),

    /// Give the least object above both
    #[command(after_help = "Examples:
  catalan tamari join triangulation '5: 0-3 1-3' '5: 0-2 2-4'")]
    Join(Two),

    /// List the objects from A up to B; there are none unless A is below B or equal to it
    #[command(
        after_help = "Limits: --count takes up to 600 nodes in each part where A and B share no subtree.

Examples:
  catalan tamari interval parentheses '((()))' '()()()'
  catalan tamari interval tree '(1,1,1,1,0)' '(4,0,0,0,0)' --count"
    )]
    Interval {
        #[command(flatten)]
        two: Two,
        /// Only their number, which takes no listing
        #[arg(long)]
        count: bool,
    },
}

#[derive(Debug, clap::Args)]
pub(crate) struct Two {
    /// The family
    #[arg(value_parser = values::family())]
    family: FamilyKind,
    /// An object, or a file that holds one
    a: OsString,
    /// Another of the same size
    b: OsString,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    reading: Reading,
}

fn tree_of(object: &Object) -> BinaryTree {
    BinaryTree::from_dyck_word(Route::to(FamilyKind::BinaryTree).apply(object).into_dyck_word())
}

fn write(
    table: &mut Table,
    family: FamilyKind,
    trees: impl IntoIterator<Item = BinaryTree>,
) -> Result<()> {
    trees
        .into_iter()
        .try_for_each(|tree| table.object(&Route::to(family).apply(&Object::from(&tree))))
}

impl Two {
    fn trees(&self) -> Result<[BinaryTree; 2]> {
        let (inputs, mut objects) = ([self.a.clone(), self.b.clone()], Vec::new());
        self.reading.for_each(self.family, &inputs, |object| {
            if objects.len() == 2 {
                bail!("A and B must each be one object, but they hold more");
            }
            objects.push(object);
            Ok(())
        })?;
        match &objects[..] {
            [a, b] if a.size() == b.size() => Ok([a, b].map(tree_of)),
            [a, b] => {
                let [a, b] = [a.size(), b.size()];
                bail!("A has size {a} and B has size {b}, but they must have one size")
            }
            _ => bail!("A and B must each be one object"),
        }
    }

    fn write(&self, trees: impl IntoIterator<Item = BinaryTree>) -> Result<()> {
        let mut table = self.writing.table(&[self.family], &[])?;
        let outcome = write(&mut table, self.family, trees);
        table.finish(outcome)
    }
}

pub(crate) fn tamari(command: &Tamari) -> Result<()> {
    let two = match command {
        Tamari::Compare(two)
        | Tamari::Meet(two)
        | Tamari::Join(two)
        | Tamari::Interval { two, .. } => two,
        Tamari::Covers { family, input, down, writing, reading } => {
            let mut table = writing.table(&[*family], &[])?;
            let outcome = reading.for_each(*family, input, |object| match down {
                true => write(&mut table, *family, tamari::lower_covers(&tree_of(&object))),
                false => write(&mut table, *family, tamari::upper_covers(&tree_of(&object))),
            });
            return table.finish(outcome);
        }
    };
    let [a, b] = &two.trees()?;
    match command {
        Tamari::Meet(_) => two.write([tamari::meet(a, b)?]),
        Tamari::Join(_) => two.write([tamari::join(a, b)?]),
        Tamari::Interval { count: true, .. } => {
            Table::of_number("count", &tamari::interval_count_big(a, b)?, two.writing.json)
        }
        Tamari::Interval { .. } => two.write(tamari::interval(a, b)?),
        Tamari::Compare(_) | Tamari::Covers { .. } => {
            let word = match tamari::compare(a, b)? {
                Some(Ordering::Less) => "less",
                Some(Ordering::Equal) => "equal",
                Some(Ordering::Greater) => "greater",
                None => "incomparable",
            };
            let record = json!({"compare": word}).to_string();
            let line = if two.writing.json { record } else { word.to_owned() };
            Ok(output::print(&(line + "\n"))?)
        }
    }
}

#[derive(Debug, clap::Args)]
pub(crate) struct DistanceArguments {
    /// Instead of the number, the objects on a shortest path from A to B
    #[arg(long)]
    path: bool,

    /// The seconds allowed for the search [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,

    #[command(flatten)]
    two: Two,
}

pub(crate) fn distance(DistanceArguments { path, timeout, two }: &DistanceArguments) -> Result<()> {
    let [a, b] = &two.trees()?;
    match shortest_path(a, b, timeout.unwrap_or(DEFAULT_TIMEOUT)) {
        Ok(trees) if *path => two.write(trees),
        Ok(trees) => Table::of_number("distance", &trees.distance().into(), two.writing.json),
        Err(error) => {
            if let (DistanceError::Unsettled { at_least, at_most, .. }, true) =
                (&error, two.writing.json)
            {
                // A closed pipe must not hide that there is no answer.
                let bounds = json!({"distance": null, "at_least": at_least, "at_most": at_most});
                let _ = output::print(&format!("{bounds}\n"));
            }
            Err(error.into())
        }
    }
}
