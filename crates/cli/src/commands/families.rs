use anyhow::Result;
use catalan_families::{FamilyKind, Map, Measure, Object, OrderedTree};
use catalan_notation::Notation;
use itertools::Itertools;
use serde_json::json;

use crate::{output, values};

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// Only this family
    #[arg(value_parser = values::family())]
    family: Option<FamilyKind>,

    /// Print JSON Lines
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let tree: OrderedTree = "(2,2,0,0,0)".parse()?;
    let describe = if arguments.json { record } else { paragraph };
    let mut blocks = Vec::new();
    for &family in arguments.family.as_ref().map_or(FamilyKind::ALL, std::slice::from_ref) {
        let object = Object::from_tree(family, &tree);
        let examples = Notation::of(family).map(|it| it.write(&object).map(|text| (it, text)));
        blocks.push(describe(family, &examples.collect::<Result<Vec<_>, _>>()?));
    }
    if !arguments.json {
        let maps = Map::ALL.iter().format(", ");
        blocks.push(format!("Every example is the tree {tree}.\nMaps: {maps}\n"));
    }
    Ok(output::print(&blocks.join(if arguments.json { "" } else { "\n" }))?)
}

fn code(family: FamilyKind) -> Option<&'static str> {
    (family != FamilyKind::Tree).then(|| family.default_code().name())
}

fn record(family: FamilyKind, examples: &[(Notation, String)]) -> String {
    let notations = examples.iter().map(|(it, example)| json!({"name": it.name(), "example": example, "description": it.description()}));
    let record = json!({
        "name": family.name(),
        "aliases": family.aliases(),
        "size_counts": family.size_unit(),
        "min_size": family.min_size(),
        "code": code(family),
        "statistics": Measure::all(family).map(Measure::name).collect_vec(),
        "notations": notations.collect_vec(),
    });
    format!("{record}\n")
}

fn paragraph(family: FamilyKind, examples: &[(Notation, String)]) -> String {
    let width = examples.iter().map(|it| it.1.len()).max().unwrap_or(0);
    let names = examples.iter().map(|it| it.0.name().len()).fold(16, usize::max);
    let mut notations = examples
        .iter()
        .map(|(it, example)| format!("    {it:names$}  {example:width$}  {}\n", it.description()));
    format!(
        "{family} (also {})\n  size: {}, from {}\n  code: {}\n  statistics: {}\n  notations:\n{}",
        family.aliases().join(", "),
        family.size_unit(),
        family.min_size(),
        code(family).unwrap_or("none, since a tree is itself under either"),
        Measure::all(family).map(Measure::name).join(", "),
        notations.join(""),
    )
}
