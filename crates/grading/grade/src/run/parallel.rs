//! Spreads runs over the machine's cores.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use ourc_process::RunError;

/// Does `work` on each item, as many at a time as there are cores. The results keep the items' order.
pub(crate) fn in_parallel<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> Result<R, RunError> + Sync,
) -> Result<Vec<R>, RunError> {
    let next = AtomicUsize::new(0);
    let worker = || -> Result<Vec<(usize, R)>, RunError> {
        let mut done = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index) else { return Ok(done) };
            done.push((index, work(item)?));
        }
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let mut results = Vec::new();
    thread::scope(|threads| {
        let workers: Vec<_> = (0..cores.min(items.len())).map(|_| threads.spawn(worker)).collect();
        for worker in workers {
            results.extend(worker.join().unwrap_or(Err(RunError::Interrupted))?);
        }
        Ok(())
    })?;
    results.sort_by_key(|&(index, _)| index);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}
