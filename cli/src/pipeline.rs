//! Work on many threads, with the results in order and in bounded memory.
//!
//! A task may give any amount of output, so it sends that in pieces down a short channel of its
//! own. The consumer drains the tasks' channels in order, and a task that runs too far ahead waits.

use std::cell::RefCell;
use std::sync::Mutex;
use std::sync::mpsc::sync_channel;
use std::thread;

use crate::failure::{Failure, Outcome, Status};

/// Pieces that one task may send ahead of the consumer.
const PIECES_AHEAD: usize = 32;

/// Tasks for each thread that may wait for the consumer.
const TASKS_AHEAD: usize = 4;

/// Runs `work` on each task, and `consume` on what it sends, in the order of the tasks. The first
/// failure of either, in that order, stops everything: with several threads, by ending the program.
pub fn ordered<Task, Piece: Send>(
    threads: usize,
    tasks: impl Iterator<Item = Task> + Send,
    work: impl Fn(Task, &dyn Fn(Piece) -> Outcome) -> Outcome + Sync,
    mut consume: impl FnMut(Piece) -> Outcome,
) -> Outcome {
    let work = &work;
    let mut ready =
        tasks.map(|task| -> Ready<'_, Piece> { Box::new(move |send| work(task, send)) });
    run(threads, &mut ready, &mut consume)
}

/// A task with its type erased, so that the threads and channels are not compiled again for each
/// backend.
type Ready<'a, Piece> = Box<dyn FnOnce(&dyn Fn(Piece) -> Outcome) -> Outcome + 'a>;

fn run<'a, Piece: Send>(
    threads: usize,
    mut tasks: &mut (dyn Iterator<Item = Ready<'a, Piece>> + Send),
    consume: &mut dyn FnMut(Piece) -> Outcome,
) -> Outcome {
    if threads <= 1 {
        let consume = RefCell::new(consume);
        return (&mut tasks).try_for_each(|task| task(&|piece| consume.borrow_mut()(piece)));
    }
    let tasks = Mutex::new(tasks.fuse());
    let (queue, turns) = sync_channel(TASKS_AHEAD * threads);
    thread::scope(|scope| {
        for started in 0..threads {
            let (queue, tasks) = (queue.clone(), &tasks);
            let worker = move || -> Option<()> {
                loop {
                    let (sender, receiver) = sync_channel(PIECES_AHEAD);
                    // Joining the queue under the lock is what keeps the order.
                    let mut tasks = tasks.lock().ok()?;
                    let task = tasks.next()?;
                    queue.send(receiver).ok()?;
                    drop(tasks);
                    let stopped = |_| Failure {
                        status: Status::Failed,
                        message: "the output was closed".into(),
                    };
                    if let Err(failure) = task(&|piece| sender.send(Ok(piece)).map_err(stopped)) {
                        sender.send(Err(failure)).ok()?;
                    }
                }
            };
            match thread::Builder::new().spawn_scoped(scope, worker) {
                Ok(_) => {}
                Err(error) if started == 0 => return Err(Failure::io("start a thread", &error)),
                Err(_) => break,
            }
        }
        drop(queue);
        // Returning would wait for the workers, which may be deep in a task or waiting for input.
        let consumed = turns.into_iter().flatten().try_for_each(|piece| consume(piece?));
        consumed.map_err(|failure| failure.exit())
    })
}
