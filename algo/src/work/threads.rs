//! Work on many threads, with the results in order and in bounded memory.
//!
//! A task may give any amount of output, so it sends that in pieces down a short channel of its
//! own. The consumer drains the tasks' channels in order, and a task that runs too far ahead waits.

use std::cell::RefCell;
use std::sync::Mutex;
use std::sync::mpsc::sync_channel;
use std::thread;

use crate::error::Error;

/// Pieces that one task may send ahead of the consumer.
const PIECES_AHEAD: usize = 32;

/// Tasks for each thread that may wait for the consumer.
const TASKS_AHEAD: usize = 8;

/// Runs `work` on each task, and `consume` on what it sends and on its failure, in the order of the
/// tasks. It ends when `consume` fails, but only once the tasks in hand have, so a program that is to
/// stop at once must do that in `consume`.
pub fn ordered<Task, Piece: Send, E: From<Error> + Send>(
    threads: usize,
    tasks: impl Iterator<Item = Task> + Send,
    work: impl Fn(Task, Outlet<'_, Piece, E>) -> Result<(), E> + Sync,
    mut consume: impl FnMut(Result<Piece, E>) -> Result<(), E>,
) -> Result<(), E> {
    let work = &work;
    let mut ready =
        tasks.map(|task| -> Ready<'_, Piece, E> { Box::new(move |send| work(task, send)) });
    run(threads, &mut ready, &mut consume)
}

/// Where a task sends its pieces.
pub type Outlet<'a, Piece, E> = &'a dyn Fn(Piece) -> Result<(), E>;

/// A task with its type erased, so that the threads and channels are not compiled again for each
/// backend.
type Ready<'a, Piece, E> = Box<dyn FnOnce(Outlet<'_, Piece, E>) -> Result<(), E> + 'a>;

fn run<'a, Piece: Send, E: From<Error> + Send>(
    threads: usize,
    mut tasks: &mut (dyn Iterator<Item = Ready<'a, Piece, E>> + Send),
    consume: &mut dyn FnMut(Result<Piece, E>) -> Result<(), E>,
) -> Result<(), E> {
    if threads <= 1 {
        let consume = RefCell::new(consume);
        let take = |piece| consume.borrow_mut()(piece);
        return (&mut tasks)
            .try_for_each(|task| task(&|piece| take(Ok(piece))).or_else(|error| take(Err(error))));
    }
    let tasks = Mutex::new(tasks.fuse());
    let (queue, turns) = sync_channel(TASKS_AHEAD * threads);
    thread::scope(|scope| {
        for started in 0..threads {
            let queue = queue.clone();
            let tasks = &tasks;
            let worker = move || -> Option<()> {
                loop {
                    let (sender, receiver) = sync_channel(PIECES_AHEAD);
                    // Joining the queue under the lock is what keeps the order.
                    let mut tasks = tasks.lock().ok()?;
                    let task = tasks.next()?;
                    queue.send(receiver).ok()?;
                    drop(tasks);
                    let stopped = |_| Error::Stopped.into();
                    if let Err(failure) = task(&|piece| sender.send(Ok(piece)).map_err(stopped)) {
                        sender.send(Err(failure)).ok()?;
                    }
                }
            };
            match thread::Builder::new().spawn_scoped(scope, worker) {
                Ok(_) => {}
                Err(error) if started == 0 => {
                    return Err(Error::Invalid(format!("cannot start a thread: {error}")).into());
                }
                Err(_) => break,
            }
        }
        drop(queue);
        turns.into_iter().flatten().try_for_each(consume)
    })
}

/// `work` of each item, in order. A thread is started only for every `grain` items.
pub(crate) fn map_on<Item: Sync, Made: Send>(
    threads: usize,
    grain: usize,
    items: &[Item],
    work: &(dyn Fn(&Item) -> Made + Sync),
) -> Vec<Made> {
    let threads = threads.min(items.len() / grain);
    let mut made: Vec<Option<Made>> = items.iter().map(|_| None).collect();
    if threads > 1 {
        // With no more tasks than may wait, a slow item holds up no other thread. Each task writes its
        // results in place, so that one copy of the channels serves every type.
        let length = items.len().div_ceil(TASKS_AHEAD * threads);
        let tasks = items.chunks(length).zip(made.chunks_mut(length));
        let fill = |(items, slots): (&[Item], &mut [Option<Made>]), _: Outlet<'_, (), Error>| {
            slots.iter_mut().zip(items).for_each(|(slot, item)| *slot = Some(work(item)));
            Ok(())
        };
        // It fails only if no thread can be had, and then the work is done below.
        _ = ordered(threads, tasks, fill, |sent| sent);
    }
    made.into_iter().zip(items).map(|(made, item)| made.unwrap_or_else(|| work(item))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_map_keeps_the_order_on_any_threads() {
        let items: Vec<u64> = (0..1000).collect();
        let squares: Vec<u64> = items.iter().map(|item| item * item).collect();
        for (threads, grain) in [(0, 1), (1, 1), (2, 1), (3, 7), (8, 999), (4, 2000)] {
            assert_eq!(map_on(threads, grain, &items, &|item| item * item), squares);
        }
    }
}
