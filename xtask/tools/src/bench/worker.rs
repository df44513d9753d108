//! Work that is measured in a process of its own.

use std::hint::black_box;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use catalan_families::{Family, FamilyKind, OrderedTree, SeededRng, with_family};

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
pub(crate) enum Operation {
    Sample,
    Convert,
    Parse,
    Print,
}

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Worker {
    /// Prints the number of words in one half of a listing.
    Half { nodes: usize, index: u64 },
    /// Prints the seconds that an operation takes, and the process's peak megabytes.
    Cost {
        #[arg(ignore_case = true)]
        operation: Operation,
        family: FamilyKind,
        nodes: usize,
    },
}

impl Worker {
    pub(crate) fn run(self) -> Result<()> {
        match self {
            Self::Half { nodes, index } => println!(
                "{}",
                super::generation::visit_words(OrderedTree::all(nodes)?.shard(index, 2)?)?
            ),
            Self::Cost { operation, family, nodes } => {
                let seconds = with_family!(family, F => time::<F>(operation, nodes)?).as_secs_f64();
                println!("{seconds} {}", peak_of("self").unwrap_or(f64::NAN));
            }
        }
        Ok(())
    }
}

fn time<F: Family>(operation: Operation, nodes: usize) -> Result<Duration> {
    fn timed<T>(work: impl FnOnce() -> T) -> (Duration, T) {
        let started = Instant::now();
        let result = black_box(work());
        (started.elapsed(), result)
    }
    let (sampling, object) = timed(|| F::sample(nodes - 1 + F::MIN_SIZE, &mut SeededRng::new(1)));
    let object = object?;
    let (time, back) = match operation {
        Operation::Sample => return Ok(sampling),
        Operation::Print => return Ok(timed(|| object.to_string()).0),
        Operation::Convert => timed(|| Ok(F::from_tree(&object.to_tree()))),
        Operation::Parse => {
            let text = object.to_string();
            timed(|| text.parse())
        }
    };
    ensure!(back? == object, "{operation:?} changed the object");
    Ok(time)
}

fn start(arguments: &str) -> Result<Child> {
    Ok(Command::new(std::env::current_exe()?)
        .arg("worker")
        .args(arguments.split(' '))
        .stdout(Stdio::piped())
        .spawn()?)
}

fn answer(worker: Child) -> Result<String> {
    let output = worker.wait_with_output()?;
    ensure!(output.status.success(), "a worker failed");
    Ok(String::from_utf8(output.stdout)?.trim().to_owned())
}

pub(super) fn in_two_processes(nodes: usize) -> Result<u64> {
    let halves = [0, 1].map(|index| start(&format!("half {nodes} {index}")));
    halves.into_iter().map(|half| Ok(answer(half?)?.parse::<u64>()?)).sum()
}

/// The seconds and the megabytes.
pub(super) fn cost(operation: Operation, family: FamilyKind, nodes: usize) -> Result<[f64; 2]> {
    let answer = answer(start(&format!("cost {operation:?} {family} {nodes}"))?)?;
    let (seconds, megabytes) = answer.split_once(' ').context("a worker gave no two figures")?;
    Ok([seconds.parse()?, megabytes.parse()?])
}

/// A process's peak resident megabytes so far, where the system tells.
fn peak_of(process: &str) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kibibytes =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"))?;
    Some(kibibytes.trim().parse::<f64>().ok()? * 1.024e-3)
}

/// Runs `command`, looking at its peak every millisecond.
pub(super) fn peak_megabytes(command: &mut Command) -> Result<Option<f64>> {
    let (mut child, mut peak) = (command.spawn()?, None);
    while child.try_wait()?.is_none() {
        peak = peak_of(&child.id().to_string()).or(peak);
        std::thread::sleep(Duration::from_millis(1));
    }
    Ok(peak)
}
