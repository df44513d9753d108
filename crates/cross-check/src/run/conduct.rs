//! How a run behaved, apart from what it printed.

use std::io;

use catalan_notation::__private::escape;
use catalan_notation::ReadError;

use super::Misconduct;
use super::outcome::Judged;
use super::process::Process;
use crate::CheckError;

/// One run. Reading it reads what it prints.
pub(super) trait Output: io::Read {
    /// Lets it end, and keeps its output to be read later. Tells whether it ended well.
    fn hold(&mut self) -> bool;

    /// The output that [`hold`](Self::hold) kept.
    fn held(&self) -> &[u8];

    /// What the run comes to, where its output came to `judged`.
    fn conduct(&mut self, judged: Judged, is_first: bool) -> Judged;

    /// The end of the program's standard error.
    fn error_lines(&mut self) -> Vec<String> {
        Vec::new()
    }
}

impl Output for Process {
    fn hold(&mut self) -> bool {
        self.finish_early()
    }

    fn held(&self) -> &[u8] {
        self.chunk.get_ref()
    }

    fn conduct(&mut self, judged: Judged, is_first: bool) -> Judged {
        conduct(self, judged, is_first)
    }

    fn error_lines(&mut self) -> Vec<String> {
        error_lines(self)
    }
}

/// A crash or a hang explains bad output, and spoils good output, so it comes first.
fn conduct(process: &mut Process, judged: Judged, is_first: bool) -> Judged {
    let was_cut_off = match &judged {
        // What cannot be read may be the last words of a crash.
        Err(CheckError::Read(ReadError::Unreadable { .. })) => {
            io::copy(process, &mut io::sink()).is_err()
        }
        judged => matches!(judged, Ok(Err(Misconduct::TooMuchOutput)) | Err(CheckError::Read(_))),
    };
    let status = (process.misconduct.is_none() && !was_cut_off).then(|| process.wait());
    if let Some(misconduct) = process.misconduct.take() {
        return Ok(Err(misconduct));
    }
    match status.transpose()?.filter(|status| !status.success()) {
        // These statuses are the shell's own: not executable, and not found.
        Some(status) if is_first && matches!(status.code(), Some(126 | 127)) => {
            Err(CheckError::NotRunnable {
                reason: error_lines(process).pop().unwrap_or(status.to_string()),
            })
        }
        Some(status) => Ok(Err(Misconduct::Crashed { status })),
        None => judged,
    }
}

fn error_lines(process: &mut Process) -> Vec<String> {
    let tail = String::from_utf8_lossy(&process.error_tail()).into_owned();
    let lines: Vec<&str> = tail.lines().filter(|line| !line.trim().is_empty()).collect();
    let shorten = |line: &&str| escape(&line.chars().take(200).collect::<String>());
    lines[lines.len().saturating_sub(10)..].iter().map(shorten).collect()
}
