//! Makes sure that recursive code has the stack that it needs.

use super::nesting::Nesting;

/// More than oxc takes for one level of any construct.
const BYTES_PER_LEVEL: usize = if cfg!(debug_assertions) { 24 << 10 } else { 4 << 10 };

/// For the calls that every parse makes.
const SPARE_BYTES: usize = 256 << 10;

/// The most that is set aside for a text whose depth is in doubt. Only what is used takes memory.
const DOUBTFUL_BYTES: usize = 512 << 20;

/// Runs `parse` where the stack is large enough for a text of `length` bytes and this nesting.
/// `None` means that the system has no such stack to give.
pub(super) fn for_parsing<T: Send>(
    nesting: &Nesting,
    length: usize,
    mut parse: impl FnMut() -> T + Send,
) -> Option<T> {
    let needed = SPARE_BYTES + nesting.depth as usize * BYTES_PER_LEVEL;
    // Each level takes at least one byte of text.
    let worst_case = length.saturating_mul(BYTES_PER_LEVEL).min(DOUBTFUL_BYTES);
    let wanted = if nesting.doubtful { needed + worst_case } else { needed };
    if stacker::remaining_stack().is_some_and(|left| left >= wanted) {
        return Some(parse());
    }
    [wanted, needed].into_iter().find_map(|bytes| {
        std::thread::scope(|scope| {
            let thread =
                std::thread::Builder::new().stack_size(bytes).spawn_scoped(scope, &mut parse);
            Some(thread.ok()?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    })
}

/// Runs one step of a walk over a parser's tree, on a new stack if this one is running low.
/// Chains that parsers build in a loop (`a + b + …`, `a.b().c()…`) can have any depth.
#[inline]
pub(super) fn for_walking(visit: impl FnOnce()) {
    stacker::maybe_grow(128 << 10, 4 << 20, visit);
}
