use std::ffi::{OsStr, OsString};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use catalan_draw::{Format, Gallery, genealogy, tamari};
use catalan_families::FamilyKind;
use catalan_notation::__private::{escape, excerpt};

use crate::input::Reading;
use crate::values::Subject;
use crate::{output, values};

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The family, `genealogy` or `tamari`
    #[arg(value_parser = values::subject())]
    family: Subject,

    /// A file if one has that name, else an object; with none, or -, standard input
    #[arg(allow_negative_numbers = true)]
    input: Vec<OsString>,

    /// Draw each object beside its images in these families, corresponding parts in one colour; `tamari` takes one family
    #[arg(long, value_name = "FAMILY,...|all|everything", value_delimiter = ',', value_parser = values::families(), hide_possible_values = true)]
    with: Vec<values::Families>,

    /// The format [default: that of the file's extension, else text]
    #[arg(long, value_parser = values::one_of(Format::ALL))]
    format: Option<Format>,

    /// Write to this file, whole or not at all
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    reading: Reading,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let file = arguments.output.as_deref().filter(|path| *path != Path::new("-"));
    let format =
        match (arguments.format, file.and_then(Path::extension).map(OsStr::to_string_lossy)) {
            (Some(format), _) => format,
            (None, None) => Format::Text,
            (None, Some(extension)) => Format::from_extension(&extension).with_context(|| {
                let shown = excerpt(&extension);
                format!(
                    "no format has the extension `{shown}`: use txt, svg, tex or dot, or --format"
                )
            })?,
        };
    let (with, reads_nothing) = (arguments.with.concat(), !arguments.reading.is_set());
    let picture = match (arguments.family, &arguments.input[..]) {
        (Subject::Objects(family), inputs) => {
            let columns = output::terminal_columns().filter(|_| file.is_none()).unwrap_or(80);
            let families = values::columns(family, &arguments.with);
            super::note_codes(family, &families, "`convert --code`");
            let mut gallery = Gallery::with_families(format, families).text_columns(columns);
            arguments.reading.for_each(family, inputs, |object| Ok(gallery.push(&object)?))?;
            gallery.render()
        }
        (Subject::Genealogy, [nodes]) if with.is_empty() && reads_nothing => {
            genealogy(number(nodes, "NODES")?, format)?
        }
        (Subject::Genealogy, _) => {
            bail!("a genealogy takes just its number of nodes: catalan draw genealogy 5")
        }
        (Subject::Tamari, [size]) if with.len() < 2 && reads_nothing => {
            let family = with.first().copied().unwrap_or(FamilyKind::BinaryTree);
            tamari(number(size, "SIZE")?, family, format)?
        }
        (Subject::Tamari, _) => bail!(
            "the lattice takes the size of its binary trees, and at most one family: catalan draw tamari 4 --with triangulation"
        ),
    };
    match file {
        Some(path) => save(path, &picture)
            .with_context(|| format!("cannot write {}", escape(&path.to_string_lossy()))),
        None => Ok(output::print(&picture)?),
    }
}

fn number(text: &OsString, name: &str) -> Result<usize> {
    let text = text.to_string_lossy();
    values::size(&text).map_err(|cause| anyhow!("`{}` for {name}: {cause}", excerpt(&text)))
}

/// Writes beside the file and then renames, so that a failure leaves what was there.
fn save(path: &Path, picture: &str) -> io::Result<()> {
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let existing = path.metadata().ok();
    // A device or a pipe must not be replaced.
    if existing.as_ref().is_some_and(|it| !it.is_file()) {
        return std::fs::write(path, picture);
    }
    let folder = path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
    folder.metadata()?;
    let mut file =
        tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
    existing.map_or(Ok(()), |it| file.as_file().set_permissions(it.permissions()))?;
    file.as_file_mut().write_all(picture.as_bytes())?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|error| error.error)
}
