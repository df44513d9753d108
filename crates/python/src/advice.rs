//! The advice of a refusal, in the words of the Python package.

use catalan_cross_check::CheckError;
use catalan_notation::{ReadError, Remedy};

const ONE_OBJECT: &str = "each item must be one object in one of the class's `notations`, but yours \
    read as several things: give text, or plain data as `to_data` does";

const UNREAD: &str = "\nGive text or plain data as `to_data` does, or name the notation of yours.\n\
    To state your format, match= finds the rows and grammar= spells a tree.";

/// `None` for a remedy that picks among columns or lists, which a Python item never has.
fn worded(remedy: &Remedy) -> Option<String> {
    Some(match remedy {
        Remedy::NameSizes => "if you mean that size, name it with sizes=".to_owned(),
        Remedy::NameNotation => "choose with notation=".to_owned(),
        Remedy::NameImageNotation => "choose with image_notation=".to_owned(),
        Remedy::SeeNotations(it) => {
            format!("no notation of {it} fits most rows: the class's `notations` lists them")
        }
        Remedy::ReadAs(choices) => Remedy::word_choices(choices, |it, is_image| {
            format!("{}notation=\"{it}\"", if is_image { "image_" } else { "" })
        }),
        _ => return None,
    })
}

pub(crate) fn message(error: &CheckError) -> String {
    let Some(remedy) = error.remedy().map_or(Some(String::new()), |it| worded(&it)) else {
        return ONE_OBJECT.to_owned();
    };
    let is_unread = matches!(
        error,
        CheckError::Read(ReadError::Unreadable { .. } | ReadError::OtherFamily { .. })
    );
    error.message(&|_| remedy.clone()) + if is_unread { UNREAD } else { "" }
}
