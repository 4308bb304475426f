//! Runs a process, and takes its time and peak memory.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

/// A child inherits its parent's peak memory, so each job is started by a new, small xtask process.
pub const MEASURE_TASK: &str = "measure-one";

/// A process to time, and the files to reset before each run.
#[derive(Debug, Clone)]
pub struct Job {
    folder: PathBuf,
    command: Vec<OsString>,
    copies: Vec<(PathBuf, PathBuf)>,
    outputs: Vec<PathBuf>,
}

#[derive(Debug, Clone, Default)]
pub struct Samples {
    /// Sorted.
    seconds: Vec<f64>,
    pub peak_bytes: Option<u64>,
}

impl Samples {
    pub fn add(&mut self, seconds: f64) {
        self.seconds.insert(self.seconds.partition_point(|known| *known < seconds), seconds);
    }

    pub fn count(&self) -> usize {
        self.seconds.len()
    }

    pub fn median(&self) -> f64 {
        (self.seconds[(self.count() - 1) / 2] + self.seconds[self.count() / 2]) / 2.0
    }

    pub fn range(&self) -> (f64, f64) {
        (self.seconds[0], self.seconds[self.count() - 1])
    }
}

impl Job {
    pub fn new(folder: &Path, program: impl AsRef<OsStr>) -> Self {
        let command = vec![program.as_ref().to_owned()];
        Self { folder: folder.to_owned(), command, copies: Vec::new(), outputs: Vec::new() }
    }

    pub fn args(mut self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        self.command.extend(arguments.into_iter().map(|argument| argument.as_ref().to_owned()));
        self
    }

    /// The file that the job changes in place, and the original to start from each time.
    pub fn restoring(mut self, original: &Path, working_copy: PathBuf) -> Self {
        self.copies.push((original.to_owned(), working_copy));
        self
    }

    /// The file that the job makes. It is removed first, so that no run can skip its write.
    pub fn making(mut self, output: PathBuf) -> Self {
        self.outputs.push(output);
        self
    }

    /// Runs once, and adds the result to `samples`.
    pub fn run(&self, samples: &mut Samples) -> Result<()> {
        for (original, working_copy) in &self.copies {
            fs::copy(original, working_copy)?;
            fs::File::open(working_copy)?.sync_all()?;
        }
        self.outputs.iter().filter(|path| path.exists()).try_for_each(fs::remove_file)?;
        let mut measurer = Command::new(std::env::current_exe()?);
        let output =
            measurer.arg(MEASURE_TASK).args(&self.command).current_dir(&self.folder).output()?;
        ensure!(
            output.status.success(),
            "{:?}: {}",
            self.command[0],
            String::from_utf8_lossy(&output.stderr)
        );
        let figures = String::from_utf8(output.stdout)?;
        let (seconds, bytes) = figures.trim().split_once(' ').context("two figures")?;
        samples.add(seconds.parse()?);
        samples.peak_bytes = samples.peak_bytes.max(Some(bytes.parse()?));
        Ok(())
    }
}

/// Runs each job once and lets `verify` look at the results, then times the jobs in turns.
///
/// The first run also warms the caches, so it counts only where it is too long for that to matter.
pub fn compare<const N: usize>(
    jobs: [&Job; N],
    verify: impl FnOnce() -> Result<()>,
) -> Result<[Samples; N]> {
    const LONG_RUN_SECONDS: f64 = 5.0;
    const MOST_RUNS: usize = 21;
    const FEWEST_RUNS: usize = 3;
    const SECONDS_PER_JOB: f64 = 10.0;
    let mut all = [(); N].map(|()| Samples::default());
    for (job, samples) in jobs.iter().zip(&mut all) {
        job.run(samples)?;
        samples.seconds.retain(|&seconds| seconds > LONG_RUN_SECONDS);
    }
    verify().context("the two sides did not do the same work")?;
    for _ in 0..MOST_RUNS {
        for (job, samples) in jobs.iter().zip(&mut all) {
            if samples.count() < FEWEST_RUNS
                || samples.seconds.iter().sum::<f64>() < SECONDS_PER_JOB
            {
                job.run(samples)?;
            }
        }
    }
    Ok(all)
}

/// Runs `command`, and prints its seconds and peak bytes.
pub fn measure_child(command: &[String]) -> Result<()> {
    let (program, arguments) = command.split_first().context("a command to measure")?;
    let started = Instant::now();
    let usage = Command::new(program).args(arguments).stdout(Stdio::null()).spawn()?.wait4()?;
    let seconds = started.elapsed().as_secs_f64();
    ensure!(usage.status.success(), "{program} ended with {}", usage.status);
    println!("{seconds} {}", usage.rusage.maxrss);
    Ok(())
}
