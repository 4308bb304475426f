//! Threads whose stacks suit the parser.

use std::sync::{Arc, Mutex};
use std::thread;

use potkit_extractor::syntax::PARSING_STACK_BYTES;

/// Further threads get a quarter of the stack, so that many cores do not use up the address space.
const THREADS_WITH_FULL_STACK: usize = 8;

/// Starts rayon's global pool with stacks on which sources are read fastest, unless it is running.
/// A `count` of 0 leaves the number of threads to rayon. Everything also works without this.
pub fn start_thread_pool(count: usize) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count).spawn_handler(|worker| {
        let share = if worker.index() < THREADS_WITH_FULL_STACK { 1 } else { 4 };
        let worker = Arc::new(Mutex::new(Some(worker)));
        let spawn = |builder: thread::Builder| {
            let worker = Arc::clone(&worker);
            builder.spawn(move || worker.lock().ok()?.take().map(rayon::ThreadBuilder::run))
        };
        // Under a cap on memory, the usual stack has to do.
        let roomy = thread::Builder::new().stack_size(PARSING_STACK_BYTES / share);
        spawn(roomy).or_else(|_| spawn(thread::Builder::new())).map(drop)
    });
    let _ = pool.build_global();
}
