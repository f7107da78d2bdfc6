//! Codewords a second of `uwd simulate`, beside vectorised NumPy and IT++ on the same jobs.
//!
//! Needs GNU time, g++ with Debian's libitpp-dev, and python3 with NumPy 2.

#[path = "../common/mod.rs"]
mod common;

use common::UWD;
use serde_json::Value;
use std::path::Path;
use std::process::{Command, Output};
use std::time::Instant;

const HERE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/simulate");
/// The programs take turns, so that a slow spell of the machine falls on all alike.
const ROUNDS: usize = 5;

struct Job {
    title: &'static str,
    /// Its name in `vectorised.py`.
    code: &'static str,
    group_size: u32,
    pam: u32,
    receive: u32,
    snr_db: u32,
    /// For uwd, NumPy and IT++: about half a second of each.
    codewords: [u64; 3],
}

const JOBS: [Job; 4] = [
    Job {
        title: "Alamouti",
        code: "alamouti",
        group_size: 1,
        pam: 2,
        receive: 1,
        snr_db: 10,
        codewords: [8_000_000, 2_000_000, 50_000],
    },
    Job {
        title: "Golden",
        code: "golden",
        group_size: 8,
        pam: 2,
        receive: 2,
        snr_db: 10,
        codewords: [2_500_000, 200_000, 50_000],
    },
    Job {
        title: "Golden",
        code: "golden",
        group_size: 8,
        pam: 4,
        receive: 2,
        snr_db: 18,
        codewords: [800_000, 15_000, 50_000],
    },
    Job {
        title: "the paper's, 8 antennas",
        code: "paper",
        group_size: 4,
        pam: 2,
        receive: 1,
        snr_db: 10,
        codewords: [2_000_000, 150_000, 25_000],
    },
];

/// One run of one program.
struct Sample {
    seconds: f64,
    codewords: f64,
    ber: f64,
    cer: f64,
}

impl Sample {
    fn of(answer: &Value, seconds: Option<f64>) -> Self {
        let number = |key: &str| answer[key].as_f64().expect("the program gives its results");
        let seconds = seconds.unwrap_or_else(|| number("seconds"));
        Self { seconds, codewords: number("codewords"), ber: number("ber"), cer: number("cer") }
    }

    /// Speed means nothing unless the programs do the same job.
    fn assert_agrees_with(&self, ours: &Self) {
        for (found, expected) in [(self.ber, ours.ber), (self.cer, ours.cer)] {
            // A mean of losses between 0 and 1 varies no more than this.
            let deviation = (expected / self.codewords + expected / ours.codewords).sqrt();
            assert!((found - expected).abs() < 4.0 * deviation, "{found} is not {expected}");
        }
    }
}

fn output_of(command: &mut Command) -> Output {
    let output = command.output().expect("the program starts");
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    output
}

fn json_of(output: &Output) -> Value {
    serde_json::from_slice(&output.stdout).expect("the output is JSON")
}

fn python(action: &str, job: &Job, weights: &Path) -> Command {
    let mut command = Command::new("python3");
    command.args(["-B", &format!("{HERE}/vectorised.py"), action, job.code]).arg(weights);
    // Where these are set, they hold OpenBLAS to a slower kernel than the processor has.
    command.env_remove("OPENBLAS_CORETYPE").env_remove("OPENBLAS_L2_SIZE");
    // NumPy is twice as fast when the allocator keeps its temporary arrays.
    command.env("MALLOC_TRIM_THRESHOLD_", "1000000000").env("MALLOC_MMAP_THRESHOLD_", "30000000");
    command.env("OPENBLAS_NUM_THREADS", "1");
    command
}

impl Job {
    fn arguments(&self, codewords: u64) -> [String; 4] {
        [self.pam.into(), self.receive.into(), self.snr_db.into(), codewords].map(|n| n.to_string())
    }

    /// The processor's time on one thread, or the clock's on all. Start-up is included.
    fn uwd(&self, weights: &Path, is_alone: bool) -> Sample {
        let [pam, receive, snr, codewords] = self.arguments(self.codewords[0]);
        let mut command = Command::new("time");
        command.args(["-f", "%U %S", UWD, "simulate", "--format", "json"]).arg(weights);
        command.args(["--pam", &pam, "--receive", &receive, "--snr", &snr]);
        command.args(["--codewords", &codewords, "--errors", &codewords]);
        command.env("RAYON_NUM_THREADS", if is_alone { "1" } else { "0" });
        let start = Instant::now();
        let output = output_of(&mut command);
        let elapsed = start.elapsed().as_secs_f64();
        let times = String::from_utf8_lossy(&output.stderr);
        let used = times.split_whitespace().map(|time| time.parse::<f64>().expect("a time")).sum();
        let point = &json_of(&output)["curves"][0]["points"][0];
        Sample::of(point, Some(if is_alone { used } else { elapsed }))
    }

    fn numpy(&self, weights: &Path) -> Sample {
        let output =
            output_of(python("time", self, weights).args(self.arguments(self.codewords[1])));
        Sample::of(&json_of(&output), None)
    }

    fn itpp(&self, program: &Path, weights: &Path) -> Sample {
        let mut command = Command::new(program);
        command.arg(weights.with_extension("txt")).arg(self.group_size.to_string());
        command.args(self.arguments(self.codewords[2])).env("OPENBLAS_NUM_THREADS", "1");
        Sample::of(&json_of(&output_of(&mut command)), None)
    }

    /// Millions of codewords a second: uwd on one thread, NumPy, IT++, and uwd on all threads.
    fn speeds(&self, itpp: &Path, weights: &Path) -> [f64; 4] {
        let mut speeds: [Vec<f64>; 4] = Default::default();
        for _ in 0..ROUNDS {
            let samples = [
                self.uwd(weights, true),
                self.numpy(weights),
                self.itpp(itpp, weights),
                self.uwd(weights, false),
            ];
            for (speeds, sample) in speeds.iter_mut().zip(&samples) {
                sample.assert_agrees_with(&samples[0]);
                speeds.push(sample.codewords / sample.seconds / 1e6);
            }
        }
        speeds.map(|mut speeds| {
            speeds.sort_by(f64::total_cmp);
            speeds[ROUNDS / 2]
        })
    }
}

fn main() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let (itpp, weights) = (folder.path().join("itpp"), folder.path().join("weights.npy"));
    let source = format!("{HERE}/itpp.cpp");
    let flags = ["-O3", "-march=native", "-DNDEBUG", &source, "-litpp", "-o"];
    output_of(Command::new("g++").args(flags).arg(&itpp));

    println!("Millions of codewords a second, on one thread but for the last column.\n");
    println!(
        "| code | PAM | receive | dB | uwd | NumPy | IT++ | ratio to the faster | uwd, all threads |"
    );
    println!("|---|---|---|---|---|---|---|---|---|");
    for job in JOBS {
        let Job { title, code, pam, receive, snr_db, .. } = job;
        if code == "paper" {
            let construct = ["construct", "--a", "3", "--lambda", "4", "--out"];
            output_of(Command::new(UWD).args(construct).arg(&weights));
        }
        output_of(&mut python("write", &job, &weights));
        let [ours, numpy, itpp, together] = job.speeds(&itpp, &weights);
        println!(
            "| {title} | {pam} | {receive} | {snr_db} | {ours:.2} | {numpy:.3} | {itpp:.3} | {:.1} | {together:.2} |",
            ours / numpy.max(itpp)
        );
    }
}
