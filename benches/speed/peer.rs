//! The other side of a comparison.
//!
//! A peer runs in a program of its own, so that it can have its best build while ours is plain.
//! The program takes a job as its argument, and each input as a line of decimal words. It takes one
//! step and prints the words of its answer. To each later line, a count, it replies with the
//! nanoseconds that so many steps took.

use std::io::{BufRead, BufReader, Lines, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

pub struct Peer<'a> {
    pub name: String,
    /// It is empty where the two sides compute different things.
    pub answer: Vec<u64>,
    /// Times a number of steps. A peer that was not built has none.
    pub time: Option<Box<dyn FnMut(u64) -> Duration + 'a>>,
}

pub fn time<T>(count: u64, step: &mut impl FnMut() -> T) -> Duration {
    let start = Instant::now();
    for _ in 0..count {
        std::hint::black_box(step());
    }
    start.elapsed()
}

impl<'a> Peer<'a> {
    /// Another way of our own.
    pub fn local<T>(name: &str, mut step: impl FnMut() -> T + 'a) -> Self {
        let time = Box::new(move |count: u64| time(count, &mut step));
        Self { name: name.into(), answer: vec![], time: Some(time) }
    }

    /// A job of one of the programs in the folder that `SMALLBIAS_PEERS` names.
    pub fn program(name: &str, program: &str, job: &str, inputs: &[&[u64]]) -> Self {
        let folder = std::env::var_os("SMALLBIAS_PEERS").map(PathBuf::from);
        let Some(path) = folder.map(|folder| folder.join(program)).filter(|path| path.exists())
        else {
            return Self { name: name.into(), answer: vec![], time: None };
        };
        let mut command = Command::new(path);
        command.arg(job).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut process = Process::start(command);
        inputs.iter().for_each(|words| process.send(words));
        let answer = process.receive();
        let time = Box::new(move |count: u64| {
            process.send(&[count]);
            Duration::from_nanos(process.receive()[0])
        });
        Self { name: name.into(), answer, time: Some(time) }
    }
}

struct Process {
    child: Child,
    replies: Lines<BufReader<ChildStdout>>,
}

impl Process {
    fn start(mut command: Command) -> Self {
        let mut child = command.spawn().expect("the peer starts");
        let replies = BufReader::new(child.stdout.take().expect("it is piped")).lines();
        Self { child, replies }
    }

    fn send(&mut self, words: &[u64]) {
        let line = words.iter().map(u64::to_string).collect::<Vec<_>>().join(" ") + "\n";
        let pipe = self.child.stdin.as_mut().expect("it is piped");
        pipe.write_all(line.as_bytes()).expect("the peer listens");
    }

    fn receive(&mut self) -> Vec<u64> {
        let line = self.replies.next().and_then(Result::ok).expect("the peer replies");
        line.split_whitespace().map(|word| word.parse().expect("a word")).collect()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // This closes its input, which ends it.
        let _ = self.child.wait();
    }
}
