//! Where each byte of rewritten code came from.

/// A stretch of the code, which ends where the next begins.
#[derive(Debug, Clone, Copy)]
struct Stretch {
    start: u32,
    origin: u32,
    /// If not, every byte of it comes from `origin`.
    is_copied: bool,
}

/// Maps offsets in code to offsets in its source. Without stretches, the two are the same text.
#[derive(Debug, Clone, Default)]
pub(crate) struct Origins(Vec<Stretch>);

impl Origins {
    pub fn copied(&mut self, start: usize, origin: u32) {
        self.0.push(Stretch { start: start as u32, origin, is_copied: true });
    }

    pub fn written(&mut self, start: usize, origin: u32) {
        self.0.push(Stretch { start: start as u32, origin, is_copied: false });
    }

    pub fn of(&self, offset: u32) -> u32 {
        let after = self.0.partition_point(|stretch| stretch.start <= offset);
        match self.0[..after].last() {
            Some(stretch) if stretch.is_copied => stretch.origin + (offset - stretch.start),
            Some(stretch) => stretch.origin,
            None => offset,
        }
    }
}
