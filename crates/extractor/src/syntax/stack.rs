//! Gives recursive code all the stack that it could need, so that no input overflows it.

/// With this much stack, a thread parses ordinary files with no scan and no further thread. Only
/// the part that is used takes memory. A smaller stack is as safe, but slower.
pub const PARSING_STACK_BYTES: usize = 64 << 20;

/// The stack for one unit of a depth bound: half again as much as oxc takes, or more.
const BYTES_PER_WEIGHT: usize = if cfg!(debug_assertions) { 2560 } else { 1280 };

/// The largest depth bound that gets a stack, which is then 2 GB. Real code has about a twentieth
/// of its length.
pub(super) const MAX_WEIGHT: usize = 1_600_000;

/// For the calls that every parse makes.
const SPARE_BYTES: usize = 256 << 10;

fn bytes_for(weight: usize) -> usize {
    weight.saturating_mul(BYTES_PER_WEIGHT).saturating_add(SPARE_BYTES)
}

/// Whether this thread's stack is enough for a text with this depth bound.
pub(super) fn has_room_for(weight: usize) -> bool {
    stacker::remaining_stack().is_some_and(|left| left >= bytes_for(weight))
}

/// Runs `parse` on a stack that is enough for a text with this depth bound. `None` means that the
/// system has no such stack to give.
pub(super) fn for_parsing<T: Send>(weight: usize, parse: impl FnOnce() -> T + Send) -> Option<T> {
    if has_room_for(weight) {
        return Some(parse());
    }
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(bytes_for(weight));
        let thread = builder.spawn_scoped(scope, parse).ok()?;
        Some(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// Runs one step of a walk over a parser's tree, on a new stack if this one is running low.
/// Chains that parsers build in a loop (`a + b + …`, `a.b().c()…`) can have any depth.
#[inline]
pub(crate) fn for_walking<T>(visit: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, visit)
}
