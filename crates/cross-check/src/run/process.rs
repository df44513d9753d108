//! One run of a user's command. It cannot block us for long, and it cannot outlive us.

use std::collections::VecDeque;
use std::convert::Infallible;
use std::io::{self, BufWriter, Read, Write};
use std::process::{Child, ExitStatus, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::Misconduct;
use super::warden::{Warden, shell};

const POLL: Duration = Duration::from_millis(5);

/// How long a stream may stay open after the command has ended. Only a daemon can hold it.
const GRACE: Duration = Duration::from_secs(1);

const TAIL_BYTES: usize = 4096;

/// Reading it reads the command's standard output.
pub(super) struct Process {
    child: Child,
    warden: Option<Warden>,
    output: Receiver<Vec<u8>>,
    pub(super) chunk: io::Cursor<Vec<u8>>,
    /// Whether `chunk` is all that there is.
    is_held: bool,
    error_tail: Arc<Mutex<VecDeque<u8>>>,
    errors_ended: Receiver<Infallible>,
    /// How long we have waited for the program. While we judge its output, it may be waiting for us.
    waited: Duration,
    timeout: Duration,
    bytes_left: u64,
    /// What made a read fail.
    pub(super) misconduct: Option<Misconduct>,
}

/// Hands `take` each chunk of `stream`, on a thread, until either has had enough. The channel
/// closes then.
fn drain(
    mut stream: impl Read + Send + 'static,
    take: impl Fn(&[u8]) -> bool + Send + 'static,
) -> Receiver<Infallible> {
    let (running, ended) = channel();
    thread::spawn(move || {
        let mut chunk = vec![0; 1 << 16];
        while stream.read(&mut chunk).is_ok_and(|len| len > 0 && take(&chunk[..len])) {}
        drop(running);
    });
    ended
}

impl Process {
    pub(super) fn start(
        command: &str,
        input: impl Iterator<Item = String> + Send + 'static,
        timeout: Duration,
        most_bytes: u64,
    ) -> io::Result<Self> {
        let (mut shell, warden) = shell(command)?;
        let mut child =
            shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        let (Some(stdin), Some(stdout), Some(stderr)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            unreachable!("all three are piped")
        };
        // A command that does not read breaks the pipe, and is judged by what it prints.
        thread::spawn(move || {
            let mut stdin = BufWriter::new(stdin);
            input.map(|line| writeln!(stdin, "{line}")).find(Result::is_err)
        });
        let (sender, output) = sync_channel(4);
        drain(stdout, move |chunk| sender.send(chunk.to_vec()).is_ok());
        let error_tail: Arc<Mutex<VecDeque<u8>>> = Arc::default();
        let shared = Arc::clone(&error_tail);
        let errors_ended = drain(stderr, move |chunk| {
            let mut tail = shared.lock().unwrap_or_else(PoisonError::into_inner);
            tail.extend(chunk);
            let surplus = tail.len().saturating_sub(TAIL_BYTES);
            tail.drain(..surplus);
            true
        });
        Ok(Self {
            child,
            warden,
            output,
            chunk: io::Cursor::default(),
            is_held: false,
            error_tail,
            errors_ended,
            waited: Duration::ZERO,
            timeout,
            bytes_left: most_bytes,
            misconduct: None,
        })
    }

    /// As [`Output::hold`](super::conduct::Output::hold).
    pub(super) fn finish_early(&mut self) -> bool {
        let mut output = Vec::new();
        let status = self.read_to_end(&mut output).and_then(|_| self.wait());
        self.kill();
        self.chunk = io::Cursor::new(if status.is_ok() { output } else { Vec::new() });
        self.is_held = true;
        status.is_ok_and(|status| status.success())
    }

    fn refuse(&mut self, misconduct: Misconduct) -> io::Error {
        self.misconduct = Some(misconduct);
        io::Error::other("the program was stopped")
    }

    /// The program's status if it has ended, at which point whatever it left running is killed.
    fn poll(&mut self) -> io::Result<Option<ExitStatus>> {
        let status = self.child.try_wait()?;
        if status.is_some() {
            self.kill();
        } else if self.waited > self.timeout {
            return Err(self.refuse(Misconduct::TimedOut { timeout: self.timeout }));
        }
        Ok(status)
    }

    pub(super) fn wait(&mut self) -> io::Result<ExitStatus> {
        loop {
            match self.poll()? {
                Some(status) => return Ok(status),
                None => self.waiting(|_| thread::sleep(POLL / 5)),
            }
        }
    }

    fn waiting<T>(&mut self, wait: impl FnOnce(&Self) -> T) -> T {
        let started = Instant::now();
        let result = wait(self);
        self.waited += started.elapsed();
        result
    }

    fn kill(&mut self) {
        self.warden = None;
        // This fails only if the process is already gone.
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }

    /// Stops it, and gives the end of its standard error.
    pub(super) fn error_tail(&mut self) -> Vec<u8> {
        self.kill();
        let _ = self.errors_ended.recv_timeout(GRACE);
        self.error_tail.lock().unwrap_or_else(PoisonError::into_inner).iter().copied().collect()
    }
}

impl Read for Process {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut ended = None;
        while !self.is_held && self.chunk.position() == self.chunk.get_ref().len() as u64 {
            if self.poll()?.is_some() && ended.get_or_insert_with(Instant::now).elapsed() > GRACE {
                return Ok(0);
            }
            match self.waiting(|it| it.output.recv_timeout(POLL)) {
                Ok(chunk) => {
                    let left = self.bytes_left.checked_sub(chunk.len() as u64);
                    self.bytes_left = left.ok_or_else(|| self.refuse(Misconduct::TooMuchOutput))?;
                    self.chunk = io::Cursor::new(chunk);
                }
                Err(RecvTimeoutError::Disconnected) => return Ok(0),
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
        self.chunk.read(buffer)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.kill();
    }
}
