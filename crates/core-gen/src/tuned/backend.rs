//! The choice of vector instructions at run time: the only `unsafe` code in the workspace.
//!
//! The kernels are plain loops. They are compiled once for each instruction set, by being inlined
//! into a function that enables it.

use std::fmt;

/// An instruction set for the tuned path that this processor is known to have.
///
/// A listing starts with the widest, and every one gives the same output. To check that, pass each
/// to [`Listing::with_backend`](crate::Listing::with_backend).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Backend(Level);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Backend {
    /// The back ends that this processor has, narrowest first. The first is always `portable`.
    pub fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let wider =
            [x86::has_avx2().then_some(Level::Avx2), x86::has_avx512().then_some(Level::Avx512)];
        #[cfg(not(target_arch = "x86_64"))]
        let wider: [Option<Level>; 0] = [];
        std::iter::once(Level::Portable).chain(wider.into_iter().flatten()).map(Self)
    }

    /// `portable`, `avx2` or `avx512`.
    pub const fn name(self) -> &'static str {
        match self.0 {
            Level::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => "avx512",
        }
    }

    /// Runs `work` with these instructions enabled in all that is inlined into it.
    #[doc(hidden)]
    #[allow(unsafe_code)]
    #[inline(always)]
    pub fn run<R>(self, work: impl FnOnce() -> R) -> R {
        match self.0 {
            Level::Portable => work(),
            // SAFETY: only `available` makes this level, after detecting each feature enabled.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { x86::with_avx2(work) },
            // SAFETY: only `available` makes this level, after detecting each feature enabled.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { x86::with_avx512(work) },
        }
    }
}

/// The widest that this processor has.
impl Default for Backend {
    fn default() -> Self {
        Self::available().last().unwrap_or(Self(Level::Portable))
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    /// One list of features serves to detect and to enable, so the two cannot drift apart.
    macro_rules! level {
        ($has:ident, $with:ident, $($feature:tt),+) => {
            pub(super) fn $has() -> bool {
                $(is_x86_feature_detected!($feature))&&+
            }

            $(#[target_feature(enable = $feature)])+
            pub(super) fn $with<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
        };
    }

    level!(has_avx2, with_avx2, "avx2", "bmi1", "bmi2", "lzcnt", "popcnt");
    level!(
        has_avx512,
        with_avx512,
        "avx2",
        "bmi1",
        "bmi2",
        "lzcnt",
        "popcnt",
        "fma",
        "f16c",
        "avx512f",
        "avx512bw",
        "avx512dq",
        "avx512vl",
        "avx512vpopcntdq"
    );
}

/// A buffer that starts on a cache line, so that no vector store is split over two.
#[derive(Debug, Default)]
pub(super) struct Aligned<T> {
    items: Vec<T>,
    start: usize,
}

impl<T: Copy + Default> Aligned<T> {
    /// At least `len` items, all zero.
    pub(super) fn new(len: usize) -> Self {
        const LINE: usize = 64;
        let items = vec![T::default(); len + LINE];
        Self { start: items.as_ptr().align_offset(LINE).min(LINE), items }
    }

    #[inline(always)]
    pub(super) fn get(&self) -> &[T] {
        &self.items[self.start..]
    }

    #[inline(always)]
    pub(super) fn get_mut(&mut self) -> &mut [T] {
        &mut self.items[self.start..]
    }
}
