use std::io::{self, BufWriter, Write};

use anyhow::{Result, bail};
use catalan_families::__private::{Letters, write_letter_lines};
use catalan_families::with_family;
use catalan_families::{DyckWord, FamilyKind, Object, Order, Parentheses, Route, UBig};
use catalan_formulas::{Error, Selection, SetListing};
use catalan_neighbours::Gray;
use catalan_notation::__private::fixed_width;
use catalan_notation::Notation;

use super::Objects;
use crate::conditions::Conditions;
use crate::output::Stdout;
use crate::table::{Table, Writing};
use crate::values;

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    objects: Objects,

    /// The direction
    #[arg(long, default_value_t, value_parser = values::one_of(Order::ALL))]
    order: Order,

    /// Start at the object of this rank, and go on in the direction of --order
    #[arg(long, value_name = "RANK", value_parser = values::natural, allow_negative_numbers = true)]
    start: Option<UBig>,

    /// Only slice I of M even ones, counted from 0; it is cut after --start and before --limit
    #[arg(long, value_name = "I/M", value_parser = values::shard)]
    shard: Option<(u64, u64)>,

    /// Stop after K objects
    #[arg(long, value_name = "K", value_parser = values::number::<u128>, allow_negative_numbers = true)]
    limit: Option<u128>,

    /// Add a column for each of these families
    #[arg(long, value_name = "FAMILY,...|all|everything", value_delimiter = ',', value_parser = values::families(), hide_possible_values = true)]
    with: Vec<values::Families>,

    /// For trees: only the digits from the first that changed, without the final 0
    #[arg(long, conflicts_with_all = ["with", "notation", "output_grammar"])]
    delta: bool,

    /// List in a Gray code, so that each object is one such move from the last; it takes no order, slice or constraint
    #[arg(long, value_name = "NAME", value_parser = values::one_of(Gray::ALL), conflicts_with_all = ["order", "start", "shard", "delta", "conditions", "degrees", "leaves", "max_degree", "max_height"])]
    gray: Option<Gray>,

    #[command(flatten)]
    writing: Writing,

    #[command(flatten)]
    conditions: Conditions,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let family = arguments.objects.family;
    if arguments.delta && family != FamilyKind::Tree {
        bail!("--delta is for tree only, since it shows the changes to a tuple");
    }
    if let Some(gray) = arguments.gray {
        return arguments.write_gray(gray);
    }
    let mut selection = Selection::default();
    (selection.order, selection.start) = (arguments.order, arguments.start.clone());
    (selection.shard, selection.limit) = (arguments.shard, arguments.limit);
    let listing = arguments.objects.set(&arguments.conditions)?.list(&selection)?;
    if arguments.delta {
        return arguments.write_changes(listing);
    }
    let tuned = arguments.write_tuned(&listing);
    let words = listing.map(|object| object.map(Object::into_dyck_word));
    tuned.map_or_else(|| arguments.write(words), |it| Ok(it?))
}

impl Arguments {
    fn write_gray(&self, gray: Gray) -> Result<()> {
        let Objects { family, size } = self.objects;
        drop(family.all(size)?);
        // A rotation is of the binary tree, and the other moves are of the object's own word.
        let moved = if gray == Gray::Rotation { FamilyKind::BinaryTree } else { family };
        let (words, route) =
            (gray.all::<Parentheses>(size - family.min_size())?, Route::to(family));
        let words =
            words.map(|it| route.apply(&Object::from_dyck_word(moved, it.into())).into_dyck_word());
        self.write((0..self.limit.unwrap_or(u128::MAX)).zip(words).map(|it| Ok(it.1)))
    }

    /// Writes `listing` by the tuned path, if that path can write the objects as they were asked for.
    fn write_tuned(&self, listing: &SetListing) -> Option<io::Result<()>> {
        let (Objects { family, size }, is_json) = (self.objects, self.writing.json);
        let notation = self.writing.notation.unwrap_or(Notation::default_for(family));
        let is_plain = self.with.is_empty() && self.writing.output_grammar.is_none();
        // The smallest objects have spellings of their own, such as ε.
        if !is_plain || notation.check(family).is_err() || size == 0 {
            return None;
        }
        if notation == Notation::default_for(family) && !is_json {
            return Some(
                with_family!(family, F => listing.tuned::<F>()?.write_lines(Stdout::new())),
            );
        }
        let letters = fixed_width(notation, family)?;
        let words = with_family!(family, F => listing.tuned::<F>()?.cast::<Parentheses>());
        let [start, end] = letters.around;
        let record = [format!("{{\"{family}\":\"{start}"), format!("{end}\"}}")];
        let around = if is_json { [&record[0][..], &record[1]] } else { [start, end] };
        let mut out = BufWriter::new(Stdout::new());
        Some(
            write_letter_lines(words, Letters { around, ..letters }, &mut out)
                .and_then(|()| out.flush()),
        )
    }

    /// Writes the objects whose own words these are.
    fn write(&self, mut words: impl Iterator<Item = Result<DyckWord, Error>>) -> Result<()> {
        let families = values::columns(self.objects.family, &self.with);
        let mut table = self.writing.table(&families, &[])?;
        super::note_codes(families[0], &families, "`convert --code`");
        let own = families[0].default_code();
        let other = families.iter().find(|it| it.default_code() != own).map(|&it| Route::to(it));
        let outcome = words.try_for_each(|word| {
            let mut object = Object::from_dyck_word(families[0], word?);
            if families.len() == 1 {
                return table.object(&object);
            }
            // Families with the same code share a word.
            let mut recoded = other.as_ref().map(|route| route.apply(&object));
            table.row(|row| {
                for &family in &families {
                    let image = recoded.as_mut().filter(|_| family.default_code() != own);
                    row.object(image.unwrap_or(&mut object).cast(family))?;
                }
                Ok(())
            })
        });
        table.finish(outcome)
    }

    /// The first line is whole, since nothing stands before it.
    fn write_changes(&self, trees: SetListing) -> Result<()> {
        let is_json = self.writing.json;
        let mut table = Table::new(&["position", "digits"][usize::from(!is_json)..], is_json);
        let mut is_first = true;
        let outcome = trees.try_for_each_change(|change| {
            let position = if std::mem::take(&mut is_first) { 0 } else { change.position() };
            table.row(|row| {
                if is_json {
                    row.number(position as u64);
                }
                row.numbers(&change.tuple()[position..change.tuple().len() - 1]);
                Ok(())
            })
        });
        table.finish(outcome)
    }
}
