//! Independent pieces of work on several threads.

use std::sync::Mutex;
use std::thread;

/// `work` of each item, in order. A thread is started only for every `grain` items, and takes a few
/// of them at a time.
pub(crate) fn map_on<Item: Sync, Made: Send>(
    threads: usize,
    grain: usize,
    items: &[Item],
    work: &(dyn Fn(&Item) -> Made + Sync),
) -> Vec<Made> {
    let threads = threads.min(items.len() / grain);
    if threads <= 1 {
        return items.iter().map(work).collect();
    }
    let mut made: Vec<Option<Made>> = items.iter().map(|_| None).collect();
    let length = grain.div_ceil(4);
    let pieces = Mutex::new(items.chunks(length).zip(made.chunks_mut(length)));
    let worker = || {
        while let Some((items, slots)) = pieces.lock().ok().and_then(|mut pieces| pieces.next()) {
            slots.iter_mut().zip(items).for_each(|(slot, item)| *slot = Some(work(item)));
        }
    };
    thread::scope(|scope| {
        // If a thread cannot be had, the others do its share.
        (1..threads).for_each(|_| _ = thread::Builder::new().spawn_scoped(scope, worker));
        worker();
    });
    made.into_iter().flatten().collect()
}
