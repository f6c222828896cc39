//! Which instructions the kernels may use.

use std::sync::OnceLock;

use crate::Error;

/// An instruction set. Not part of the stable API.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Simd {
    Portable,
    Avx2,
    /// The same as AVX2, since wider vectors gain nothing here.
    Avx512,
}

/// An instruction set that this processor is known to have.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Supported(Simd);

impl Supported {
    /// The best that the processor, `ORBIT_SIMD` and the cap all allow.
    pub(crate) fn up_to(cap: Simd) -> Result<Self, Error> {
        static BEST: OnceLock<Result<Simd, Error>> = OnceLock::new();
        let best = BEST.get_or_init(|| Ok(from_environment()?.min(detect())));
        Ok(Self(best.clone()?.min(cap)))
    }

    pub(crate) fn lacks_popcount(self) -> bool {
        cfg!(target_arch = "x86_64") && self.0 == Simd::Portable
    }

    /// Runs `work`, which must be inlined, with the instructions that count and find bits if they are there.
    #[inline(always)]
    pub(crate) fn with_popcount<T>(self, work: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        if self.0 != Simd::Portable {
            #[target_feature(enable = "bmi1,bmi2,popcnt")]
            fn enabled<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            // SAFETY: every set but the portable one is chosen only if `detect` finds these features.
            return unsafe { enabled(work) };
        }
        work()
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub(crate) fn has_avx2(self) -> bool {
        self.0 != Simd::Portable
    }
}

fn from_environment() -> Result<Simd, Error> {
    match &*std::env::var_os("ORBIT_SIMD").unwrap_or_default().to_string_lossy() {
        "portable" => Ok(Simd::Portable),
        "avx2" | "avx512" | "" => Ok(Simd::Avx2),
        other => Err(Error::InvalidArgument(format!(
            "ORBIT_SIMD is `{other}`, but must be portable, avx2 or avx512"
        ))),
    }
}

#[cfg(target_arch = "x86_64")]
fn detect() -> Simd {
    macro_rules! has {
        ($($feature:tt),*) => { $(is_x86_feature_detected!($feature))&&* };
    }
    if has!("avx2", "bmi1", "bmi2", "popcnt") { Simd::Avx2 } else { Simd::Portable }
}

#[cfg(not(target_arch = "x86_64"))]
fn detect() -> Simd {
    Simd::Portable
}
