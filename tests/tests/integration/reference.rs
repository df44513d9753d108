//! Agreement with SageMath.

use catalan_families::*;

fn rows(table: &str) -> (Vec<&str>, Vec<(Object, Vec<&str>)>) {
    let mut lines = table.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let header = lines.next().unwrap();
    let word = |text: &str| Object::from(&text.parse::<Parentheses>().unwrap());
    let rows: Vec<_> = lines.map(|cells| (word(cells[0]), cells)).collect();
    assert_eq!(rows.len(), 197);
    (header, rows)
}

#[test]
fn bijections_and_their_order() {
    let (header, rows) = rows(include_str!("../../reference/bijections.tsv"));
    let listed = (0..=6).flat_map(|size| FamilyKind::Parentheses.all(size).unwrap());
    assert!(listed.eq(rows.iter().map(|row| row.0.clone())));
    for (word, cells) in rows {
        for (column, cell) in header.iter().zip(cells) {
            let object = match column.parse() {
                Ok(family) => Route::to(family).apply(&word),
                Err(_) => Object::from_tree_with(word.family(), &word.to_tree(), Code::Degree),
            };
            assert_eq!(object.to_string(), cell, "{column} of {word}");
            let parsed =
                with_family!(object.family(), F => Object::from(&cell.parse::<F>().unwrap()));
            assert_eq!(parsed, object);
        }
    }
}

#[test]
fn maps() {
    let (header, rows) = rows(include_str!("../../reference/maps.tsv"));
    for (word, cells) in rows {
        for (column, cell) in header.iter().zip(cells).skip(1) {
            assert_eq!(word.apply(column.parse().unwrap()).to_string(), cell, "{column} of {word}");
        }
    }
}

#[test]
fn statistics() {
    let (header, rows) = rows(include_str!("../../reference/statistics.tsv"));
    for (word, cells) in rows {
        for (column, cell) in header.iter().zip(cells).skip(1) {
            let (family, name) = column.split_once('/').unwrap_or(("parentheses", column));
            let value = with_family!(family.parse().unwrap(), F => {
                F::statistic(name).unwrap().of(&F::from_tree(&word.to_tree()))
            });
            assert_eq!(value.to_string(), cell, "{column} of {word}");
        }
    }
}
