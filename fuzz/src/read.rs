//! No text may make a parser panic, or give an object that does not read back.
#![no_main]

use catalan_families::{DyckWord, FamilyKind, Object, with_family};
use catalan_notation::{Notation, ReadOptions};

fn check(object: &Object, notation: Notation) {
    assert!(DyckWord::new(object.word().steps()).is_ok());
    if let Ok(text) = notation.write(object) {
        assert_eq!(notation.parse(object.family(), &text).as_ref(), Ok(object));
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [family, mode, file @ ..] = input else { return };
    let family = FamilyKind::ALL[usize::from(*family) % FamilyKind::ALL.len()];
    let (text, options) = (String::from_utf8_lossy(file), ReadOptions::new(family));
    let own = Notation::default_for(family);
    match mode % 8 {
        0 => options.values(file).into_iter().flatten().for_each(drop),
        1 => options.images(file, family).into_iter().flatten().for_each(drop),
        2 | 3 => {
            let rows = options.objects(file).into_iter().flatten().flatten();
            rows.flat_map(|row| row.object).for_each(|object| check(&object, own));
        }
        _ => {
            with_family!(family, F => text.parse::<F>().iter().for_each(|it| check(&it.into(), own)));
            for notation in Notation::of(family) {
                notation.parse(family, &text).iter().for_each(|it| check(it, notation));
            }
        }
    }
});
