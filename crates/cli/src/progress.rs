//! Progress bars. They show only on a terminal, and only once the work has taken a moment.

use std::io::{self, Read};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const QUIET: Duration = Duration::from_millis(500);

#[derive(Debug)]
pub(crate) struct Progress(ProgressBar);

impl Progress {
    /// `template` is indicatif's.
    pub(crate) fn new(template: &str) -> Self {
        let style = ProgressStyle::with_template(template).expect("the template is ours");
        Self(ProgressBar::hidden().with_style(style))
    }

    pub(crate) fn advance(&self, done: u64, total: Option<u64>) {
        if self.0.is_hidden() && self.0.elapsed() > QUIET {
            total.into_iter().for_each(|total| self.0.set_length(total));
            self.0.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.0.inc(done);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

/// A stream that shows how much of it has been read.
pub(crate) struct Watched<R> {
    stream: R,
    len: Option<u64>,
    progress: Progress,
}

impl<R> Watched<R> {
    pub(crate) fn new(stream: R, len: Option<u64>) -> Self {
        let template = if len.is_some() {
            "{wide_bar} {bytes}/{total_bytes}, {eta} left"
        } else {
            "{spinner} {bytes} read"
        };
        Self { stream, len, progress: Progress::new(template) }
    }
}

impl<R: Read> Read for Watched<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.stream.read(buffer)?;
        self.progress.advance(read as u64, self.len);
        if read == 0 {
            self.progress.0.finish_and_clear();
        }
        Ok(read)
    }
}
