//! No file may make the reader panic, or give an invalid object.
#![no_main]

use catalan_families::{DyckWord, FamilyKind};
use catalan_notation::ReadOptions;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [family, mode, file @ ..] = input else { return };
    let family = FamilyKind::ALL[usize::from(*family) % FamilyKind::ALL.len()];
    let options = match mode / 4 % 4 {
        0 => ReadOptions::new(family),
        1 => ReadOptions::new(family).many(),
        2 => ReadOptions::new(family).samples().size(4),
        _ => ReadOptions::new(family).many().strict(),
    };
    match mode % 4 {
        0 => options.values(file).into_iter().flatten().for_each(drop),
        1 => options.images(file, family).into_iter().flatten().for_each(drop),
        _ => {
            let rows = options.objects(file).into_iter().flatten().flatten();
            assert!(
                rows.flat_map(|row| row.object).all(|it| DyckWord::new(it.as_dyck_word().steps()).is_ok())
            );
        }
    }
});
