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
    variables: Vec<(&'static str, &'static str)>,
    copies: Vec<(PathBuf, PathBuf)>,
    outputs: Vec<PathBuf>,
    /// Another program to run with the same arguments, in turns with this one.
    baseline: Option<PathBuf>,
    /// Whether the process prints the seconds that count, instead of being timed from outside.
    times_itself: bool,
}

#[derive(Debug, Clone, Default)]
pub struct Samples {
    /// Sorted.
    seconds: Vec<f64>,
    pub peak_bytes: Option<u64>,
    pub baseline: Option<Box<Samples>>,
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
        let (variables, copies, outputs, baseline, times_itself) = Default::default();
        Self {
            folder: folder.to_owned(),
            command,
            variables,
            copies,
            outputs,
            baseline,
            times_itself,
        }
    }

    pub fn env(mut self, name: &'static str, value: &'static str) -> Self {
        self.variables.push((name, value));
        self
    }

    pub fn with_baseline(self, baseline: Option<PathBuf>) -> Self {
        Self { baseline, ..self }
    }

    pub fn timing_itself(self) -> Self {
        Self { times_itself: true, ..self }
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

    /// A file or folder that the job makes. It is removed first, so that no run can skip its write.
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
        for output in self.outputs.iter().filter(|path| path.exists()) {
            if output.is_dir() { fs::remove_dir_all(output)? } else { fs::remove_file(output)? }
        }
        let measurer = [std::env::current_exe()?.into(), MEASURE_TASK.into()];
        let command = [if self.times_itself { &[] } else { &measurer[..] }, &self.command].concat();
        let output = Command::new(&command[0])
            .args(&command[1..])
            .envs(self.variables.clone())
            .current_dir(&self.folder)
            .output()?;
        ensure!(
            output.status.success(),
            "{:?}: {}",
            self.command[0],
            String::from_utf8_lossy(&output.stderr)
        );
        let figures = String::from_utf8(output.stdout)?;
        let mut figures = figures.split_whitespace();
        samples.add(figures.next().context("a time")?.parse()?);
        samples.peak_bytes = samples.peak_bytes.max(figures.next().map(str::parse).transpose()?);
        Ok(())
    }

    /// Runs the baseline once. One that cannot do this work, as an older release may not, gets no time.
    fn run_baseline(&self, samples: &mut Samples) {
        let Some(program) = &self.baseline else { return };
        let mut job = self.clone();
        job.command[0] = program.into();
        let mut known = samples.baseline.take().unwrap_or_default();
        samples.baseline = job.run(&mut known).is_ok().then_some(known);
    }
}

/// Runs each job once and lets `verify` look at the results, then times the jobs in turns.
///
/// The first run also warms the caches, so it counts only where it is too long for that to matter.
pub fn compare<const N: usize>(
    jobs: [&Job; N],
    verify: impl FnOnce() -> Result<()>,
) -> Result<[Samples; N]> {
    const LONG_RUN_SECONDS: f64 = 3.0;
    const MOST_RUNS: usize = 21;
    const FEWEST_RUNS: usize = 3;
    let budget = seconds_per_job()?;
    let mut all = [(); N].map(|()| Samples::default());
    for (job, samples) in jobs.iter().zip(&mut all) {
        job.run(samples)?;
        samples.seconds.retain(|&seconds| seconds > LONG_RUN_SECONDS);
    }
    verify().context("the two sides did not do the same work")?;
    for _ in 0..MOST_RUNS {
        for (job, samples) in jobs.iter().zip(&mut all) {
            let spent: f64 = samples.seconds.iter().sum();
            if spent < budget || samples.count() < FEWEST_RUNS && spent < 5.0 * budget {
                job.run_baseline(samples);
                job.run(samples)?;
            }
        }
    }
    Ok(all)
}

/// After this long, a job that has run three times is not run again; after five times as long, no job is.
fn seconds_per_job() -> Result<f64> {
    let Ok(seconds) = std::env::var("POTKIT_BENCH_SECONDS") else { return Ok(10.0) };
    let seconds = seconds.parse().ok().filter(|&seconds| seconds > 0.0);
    seconds.context("POTKIT_BENCH_SECONDS must be a positive number")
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
