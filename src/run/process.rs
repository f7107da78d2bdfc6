//! A process that does not outlive its wait, and neither do those that it starts.

use crate::run::signals::DeferredSignals;
use std::io;
use std::process::{Child, Command, ExitStatus};
use std::thread::sleep;
use std::time::{Duration, Instant};

const POLL_INTERVAL: Duration = Duration::from_millis(5);

#[derive(Clone, Copy, Debug)]
pub enum Ending {
    Exited(ExitStatus),
    TimedOut,
    /// `uwd` itself was told to stop.
    Interrupted,
}

/// Killed, with its descendants, when it is dropped.
pub struct Process(Child);

impl Process {
    pub fn start(mut command: Command) -> io::Result<Self> {
        // A group of its own, so that one signal reaches all that it starts.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        command.spawn().map(Self)
    }

    pub fn wait(mut self, timeout: Duration, signals: &DeferredSignals) -> io::Result<Ending> {
        let start = Instant::now();
        loop {
            if let Some(status) = self.0.try_wait()? {
                return Ok(Ending::Exited(status));
            }
            if signals.is_pending() {
                return Ok(Ending::Interrupted);
            }
            if start.elapsed() >= timeout {
                return Ok(Ending::TimedOut);
            }
            sleep(POLL_INTERVAL);
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        #[cfg(unix)]
        family::kill(&self.0);
        // These fail only if the process has gone already.
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

#[cfg(unix)]
mod family {
    use rustix::process::{Pid, Signal, kill_process, kill_process_group};
    use std::fs;
    use std::process::Child;

    /// One process's place among the others.
    #[derive(Debug, PartialEq, Eq)]
    struct Member {
        id: i32,
        parent: i32,
        group: i32,
    }

    /// Kills the group that `leader` leads, and the descendants that have left that group.
    pub fn kill(leader: &Child) {
        let group = Pid::from_child(leader);
        // The list comes first, since an orphan no longer tells whose child it was.
        let family = descendants(group.as_raw_nonzero().get(), all_processes());
        // These fail only if there is nothing left that we may kill.
        _ = kill_process_group(group, Signal::KILL);
        for id in family.into_iter().filter_map(Pid::from_raw) {
            _ = kill_process(id, Signal::KILL);
        }
    }

    /// The members of a group, and all who descend from them.
    fn descendants(group: i32, mut others: Vec<Member>) -> Vec<i32> {
        let mut family = Vec::new();
        while let Some(index) =
            others.iter().position(|other| other.group == group || family.contains(&other.parent))
        {
            family.push(others.swap_remove(index).id);
        }
        family
    }

    /// Empty on a system without Linux's `/proc`.
    fn all_processes() -> Vec<Member> {
        let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
        let stats = entries.filter_map(|entry| fs::read(entry.path().join("stat")).ok());
        stats.filter_map(|stat| parse_stat(&String::from_utf8_lossy(&stat))).collect()
    }

    /// Reads `id (name) state parent group …`, in which the name may hold anything.
    fn parse_stat(stat: &str) -> Option<Member> {
        let id = stat.split_once(" (")?.0.parse().ok()?;
        let mut fields = stat.rsplit_once(") ")?.1.split(' ').skip(1);
        let parent = fields.next()?.parse().ok()?;
        let group = fields.next()?.parse().ok()?;
        Some(Member { id, parent, group })
    }

    #[cfg(test)]
    mod tests {
        use super::{descendants, parse_stat};

        #[test]
        fn a_family_holds_those_who_left_the_group_and_no_stranger() {
            let stats = ["9 (a) b) S 8 8 0", "8 (c) S 7 8 0", "7 (d) R 2 7 0", "3 (e) S 2 2 0"];
            let all = stats.into_iter().filter_map(parse_stat).collect();
            assert_eq!(descendants(7, all), [7, 8, 9]);
        }
    }
}
