//! The text form, `[left,right]` and `.`.
//!
//! Along the Dyck word a U is `[`. A D, like the word's end, is a `.` and then one `]` for each
//! pair directly inside its own pair, since those are the right spine of the subtree that it ends.

use std::iter::repeat_n;
use std::str::FromStr;
use std::{fmt, io};

use core_gen::__private::{Scanner, Template, display, write_spliced_lines};
use core_gen::{Family, Listing, ParseError, Step};

use crate::{BinaryTree, BinaryTreeError};

/// Spells `steps`. `inside` counts the pairs directly inside each open pair, outermost first.
fn spell(steps: &[Step], inside: &mut Vec<u32>, mut put: impl FnMut(u8)) {
    for &step in steps {
        if step == Step::Up {
            put(b'[');
            inside.last_mut().into_iter().for_each(|pairs| *pairs += 1);
            inside.push(0);
        } else {
            spell_leaf(inside, &mut put);
            put(b',');
        }
    }
}

fn spell_leaf(inside: &mut Vec<u32>, mut put: impl FnMut(u8)) {
    put(b'.');
    (0..inside.pop().unwrap_or_default()).for_each(|_| put(b']'));
}

impl fmt::Display for BinaryTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |out| {
            let mut inside = vec![0];
            spell(self.to_dyck_word().steps(), &mut inside, |byte| out.byte(byte));
            spell_leaf(&mut inside, |byte| out.byte(byte));
        })
    }
}

/// An ending's text breaks wherever it closes a pair of the prefix, which adds its own `]`.
pub(crate) fn write_listing(
    listing: Listing<BinaryTree>,
    out: &mut dyn io::Write,
) -> io::Result<()> {
    let spell_prefix = |steps: &[Step], template: &mut Template<'_>| {
        let mut inside = vec![0];
        spell(steps, &mut inside, |byte| template.text().push(byte));
        for (hole, &pairs) in inside.iter().rev().enumerate() {
            template.hole(hole);
            template.text().extend(repeat_n(b']', pairs as usize));
            template.text().extend((hole + 1 < inside.len()).then_some(b','));
        }
    };
    let spell_ending = |steps: &[Step], _| {
        let mut height = 0;
        let levels = steps.split(|step| {
            let closes_prefix = height + step.rise() < 0;
            height = (height + step.rise()).max(0);
            closes_prefix
        });
        let spell_level = |steps: &[Step]| {
            let (mut text, mut inside) = (Vec::new(), vec![0]);
            spell(steps, &mut inside, |byte| text.push(byte));
            spell_leaf(&mut inside, |byte| text.push(byte));
            text
        };
        levels.map(spell_level).collect()
    };
    write_spliced_lines(listing, spell_prefix, spell_ending, out)
}

impl FromStr for BinaryTree {
    type Err = ParseError<BinaryTreeError>;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut scanner = Scanner::new(text);
        let mut steps = Vec::new();
        // For each open node, whether its right subtree has begun.
        let mut open: Vec<bool> = Vec::new();
        loop {
            while scanner.eat(b'[') {
                steps.push(Step::Up);
                open.push(false);
            }
            scanner.expect(b'.', "`[` or `.`")?;
            while open.pop_if(|in_right| *in_right).is_some() {
                scanner.expect(b']', "`]` after a node's two subtrees")?;
            }
            let Some(in_right) = open.last_mut() else { break };
            scanner.expect(b',', "`,` and a right subtree")?;
            steps.push(Step::Down);
            *in_right = true;
        }
        scanner.end()?;
        Self::from_steps(steps).map_err(|error| ParseError::invalid(0, error))
    }
}
