//! The pictures of the README and the manual.

use anyhow::{Result, ensure};
use catalan_draw::{Format, Gallery, tamari};
use catalan_families::{FamilyKind, Object, OrderedTree};

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// Write nothing, and fail if the file is stale
    #[arg(long)]
    check: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let mut gallery = Gallery::with_families(Format::Svg, FamilyKind::PAPER.iter().copied());
    gallery.push(&Object::from(&OrderedTree::new([2, 2, 0, 0, 0])?))?;
    let lattice = tamari(4, FamilyKind::BinaryTree, Format::Svg)?;
    for (name, picture) in [("families", gallery.render()), ("tamari", lattice)] {
        let name = format!("docs/pictures/{name}.svg");
        let path = crate::in_checkout(&name);
        if !arguments.check {
            std::fs::write(&path, &picture)?;
        }
        ensure!(
            std::fs::read_to_string(path)? == picture,
            "{name} is stale: run `cargo xtask picture`"
        );
    }
    Ok(())
}

#[test]
fn the_picture_is_fresh() {
    run(&Arguments { check: true }).unwrap();
}
