//! Runs loops over lanes in AVX2 where the processor has it. The arithmetic is the same to the last bit.

use fearless_simd::Level;

#[derive(Clone, Copy, Debug)]
pub struct Vectors(pub Level);

impl Vectors {
    pub fn widest() -> Self {
        Self(Level::new())
    }

    /// Only what is inlined into the `work` gains, and the closure must be inlined too.
    #[inline(always)]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = self.0.as_avx2() {
            return fearless_simd::Simd::vectorize(avx2, work);
        }
        out_of_line(work)
    }
}

/// Keeps the plain copy's stack frame out of the caller's.
#[inline(never)]
fn out_of_line<T>(work: impl FnOnce() -> T) -> T {
    work()
}
