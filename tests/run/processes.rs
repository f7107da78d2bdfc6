//! What is left when `--run` has ended: the user's writes, and no process or folder.

use super::{ENCODE, PYTHON, assert_alamouti};
use rustix::process::{Pid, Signal, kill_process};
use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};
use tempfile::TempDir;

/// Each script writes the ids of its processes to `ids`. One of Python's leaves the group.
const PYTHON_FAMILY: (&str, &str) = (
    "code.py",
    "import os, subprocess, time
children = [subprocess.Popen(['sleep', '100'], start_new_session=x) for x in (False, True)]
print(os.getpid(), *(child.pid for child in children), file=open('ids', 'w'), flush=True)
time.sleep(100)",
);
const OCTAVE_FAMILY: (&str, &str) =
    ("code.m", "system(sprintf('sleep 100 & echo %d $$ $! > ids; wait', getpid()));");

#[track_caller]
fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < Duration::from_secs(30), "never true: {what}");
        sleep(Duration::from_millis(20));
    }
}

fn is_running(id: &str) -> bool {
    fs::read_to_string(format!("/proc/{id}/stat")).is_ok_and(|stat| !stat.contains(") Z "))
}

/// `uwd` at work on a script, with a temporary folder of its own.
struct Job {
    uwd: Child,
    home: TempDir,
    temporary: TempDir,
    ids: String,
}

impl Job {
    /// `signals` is a flag of `env`, since the tests may have been started with some ignored.
    fn start((name, script): (&str, &str), signals: &str, timeout: &str) -> Self {
        let home = tempfile::tempdir().unwrap();
        let temporary = tempfile::tempdir().unwrap();
        fs::write(home.path().join(name), script).unwrap();
        let uwd = Command::new("env")
            .args([signals, env!("CARGO_BIN_EXE_uwd"), "design", name])
            .args(["--run", "W", "--timeout", timeout])
            .current_dir(&home)
            .env("TMPDIR", temporary.path())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut job = Self { uwd, home, temporary, ids: String::new() };
        wait_until("the script has started its processes", || {
            job.ids = fs::read_to_string(job.home.path().join("ids")).unwrap_or_default();
            job.ids.ends_with('\n')
        });
        job
    }

    fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.uwd), signal).unwrap();
    }

    #[track_caller]
    fn assert_nothing_is_left(mut self) -> ExitStatus {
        let status = self.uwd.wait().unwrap();
        assert_eq!(fs::read_dir(&self.temporary).unwrap().count(), 0);
        wait_until("all processes have ended", || !self.ids.split_whitespace().any(is_running));
        status
    }
}

#[test]
#[ignore = "needs Python and Octave"]
fn a_signal_leaves_nothing() {
    for script in [PYTHON_FAMILY, OCTAVE_FAMILY] {
        for signal in [Signal::INT, Signal::TERM, Signal::HUP] {
            let job = Job::start(script, "--default-signal", "60");
            job.signal(signal);
            assert_eq!(job.assert_nothing_is_left().signal(), Some(signal.as_raw()));
        }
    }
}

#[test]
#[ignore = "needs Python and Octave"]
fn a_time_out_leaves_nothing_and_an_ignored_signal_stays_ignored() {
    for script in [PYTHON_FAMILY, OCTAVE_FAMILY] {
        let job = Job::start(script, "--ignore-signal=HUP", "5");
        job.signal(Signal::HUP);
        assert_eq!(job.assert_nothing_is_left().code(), Some(2));
    }
}

#[test]
#[ignore = "needs Python"]
fn an_answer_leaves_nothing() {
    let script = "import multiprocessing, subprocess, time
worker = multiprocessing.get_context('fork').Process(target=time.sleep, args=[100])
worker.start()
print(worker.pid, subprocess.Popen(['sleep', '100']).pid, file=open('ids', 'w'), flush=True)
W = [[[1]]]";
    let job = Job::start(("code.py", script), "--default-signal", "60");
    assert_eq!(job.assert_nothing_is_left().code(), Some(0));
}

#[test]
#[ignore = "needs Python with NumPy"]
fn what_python_has_buffered_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let script = format!(
        "{PYTHON}import atexit, gzip, os, threading, time
os.chdir({:?})
def idle(): time.sleep(100)
threading.Thread(target=idle).start()
plain = open('plain', 'w'); plain.write('kept')
packed = gzip.open('packed', 'wt'); packed.write('kept')
atexit.register(lambda: open('last', 'w').write('kept'))",
        folder.path()
    );
    assert_alamouti(&[("code.py", &script)], &ENCODE);
    let read = |name: &str| fs::read(folder.path().join(name)).unwrap();
    assert_eq!([read("plain"), read("last")], [b"kept"; 2]);
    // A gzip file that was closed ends with the length of its content.
    assert!(read("packed").ends_with(&4u32.to_le_bytes()));
}
