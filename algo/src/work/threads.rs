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
/// stop at once must do that in `consume`. On one thread, a failure of `consume` comes back to it as the failure
/// of the task in hand, and it must then fail again.
pub fn ordered<Task, Piece: Send, E: From<Error> + Send>(
    threads: usize,
    mut tasks: impl Iterator<Item = Task> + Send,
    work: impl Fn(Task, Outlet<'_, Piece, E>) -> Result<(), E> + Sync,
    mut consume: impl FnMut(Result<Piece, E>) -> Result<(), E>,
) -> Result<(), E> {
    if threads <= 1 {
        let consume = RefCell::new(consume);
        let take = |piece| consume.borrow_mut()(piece);
        return tasks.try_for_each(|task| {
            work(task, &|piece| take(Ok(piece))).or_else(|error| take(Err(error)))
        });
    }
    // Only the consumer's thread touches the inbox. Its lock is what lets a delivery be made on another thread.
    let (work, inbox) = (&work, &Mutex::new(None));
    let deliver = move |sent| *inbox.lock().expect("nothing panics under this lock") = Some(sent);
    let erased = |task| -> ErasedTask<'_> {
        Box::new(move |channel| {
            let send = |sent: Result<Piece, E>| channel(Box::new(move || deliver(sent)));
            if let Err(failure) = work(task, &|piece| Ok(send(Ok(piece))?)) {
                // If the consumer has stopped, nobody is left to be told.
                _ = send(Err(failure));
            }
        })
    };
    let mut outcome = Ok(());
    on_threads(threads, &mut tasks.map(erased).fuse(), &mut |delivery| {
        delivery();
        let sent = inbox.lock().ok().and_then(|mut inbox| inbox.take());
        outcome = consume(sent.expect("a delivery fills the inbox"));
        outcome.is_ok()
    })?;
    outcome
}

/// Where a task sends its pieces.
pub type Outlet<'a, Piece, E> = &'a dyn Fn(Piece) -> Result<(), E>;

/// A piece with its type erased. Calling it puts the piece in the consumer's inbox.
///
/// Threads and channels are a great deal of code. With the types of tasks and pieces erased, that code is compiled once.
type Delivery<'a> = Box<dyn FnOnce() + Send + 'a>;

/// A task with its type erased.
type ErasedTask<'a> = Box<dyn FnOnce(Outlet<'_, Delivery<'a>, Error>) + 'a>;

/// Runs the tasks, and gives what they send to `consume` for as long as that returns `true`.
fn on_threads<'a>(
    threads: usize,
    tasks: &mut (dyn Iterator<Item = ErasedTask<'a>> + Send),
    consume: &mut dyn FnMut(Delivery<'a>) -> bool,
) -> Result<(), Error> {
    let tasks = Mutex::new(tasks);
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
                    task(&|delivery| sender.send(delivery).map_err(|_| Error::Stopped));
                }
            };
            match thread::Builder::new().spawn_scoped(scope, worker) {
                Ok(_) => {}
                Err(error) if started == 0 => {
                    return Err(Error::Invalid(format!("cannot start a thread: {error}")));
                }
                Err(_) => break,
            }
        }
        drop(queue);
        turns.into_iter().flatten().all(consume);
        Ok(())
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
        // results in place.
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
    fn pieces_and_failures_come_in_order_until_the_consumer_stops() {
        let work = |task: u64, send: Outlet<'_, u64, Error>| {
            (0..100).try_for_each(|piece| send(100 * task + piece))?;
            Err(Error::Invalid(task.to_string()))
        };
        for threads in [1, 3] {
            let (mut pieces, mut failures) = (Vec::new(), Vec::new());
            let outcome = ordered(threads, 0.., work, |sent| {
                sent.map_or_else(
                    |error| failures.push(error.to_string()),
                    |piece| pieces.push(piece),
                );
                if pieces.len() < 250 { Ok(()) } else { Err(Error::Stopped) }
            });
            assert_eq!((outcome, pieces), (Err(Error::Stopped), Vec::from_iter(0..250)));
            assert_eq!(failures[..2], ["0", "1"]);
        }
    }

    #[test]
    fn a_map_keeps_the_order_on_any_threads() {
        let items: Vec<u64> = (0..1000).collect();
        let squares: Vec<u64> = items.iter().map(|item| item * item).collect();
        for (threads, grain) in [(0, 1), (1, 1), (2, 1), (3, 7), (8, 999), (4, 2000)] {
            assert_eq!(map_on(threads, grain, &items, &|item| item * item), squares);
        }
    }
}
