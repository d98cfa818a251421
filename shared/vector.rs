//! Which vector instructions the hot loops use. They are chosen at run time, so that a build for no
//! processor in particular is fast.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "aarch64")]
    Neon,
}

impl Level {
    /// Those that this processor has, the best last. Unsafe code relies on no other being used.
    pub fn available() -> Vec<(&'static str, Self)> {
        #[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), allow(unused_mut))]
        let mut levels = vec![("portable", Self::Portable)];
        #[cfg(target_arch = "x86_64")]
        {
            macro_rules! has {
                ($($feature:tt),*) => { $(std::arch::is_x86_feature_detected!($feature))&&* };
            }
            if has!("avx2", "bmi1", "bmi2", "lzcnt", "popcnt") {
                levels.push(("avx2", Self::Avx2));
                if has!("avx512f", "avx512bw", "avx512vbmi2") {
                    levels.push(("avx512", Self::Avx512));
                }
            }
        }
        #[cfg(target_arch = "aarch64")]
        if std::arch::is_aarch64_feature_detected!("neon") {
            levels.push(("neon", Self::Neon));
        }
        levels
    }

    pub fn best() -> Self {
        Self::available().last().map_or(Self::Portable, |&(_, level)| level)
    }

    /// The level of this name if the processor has it, and else the best. `plain` is none at all.
    pub fn named(wanted: &str) -> Option<Self> {
        if wanted == "plain" {
            return None;
        }
        let named = Self::available().into_iter().find(|&(name, _)| name == wanted);
        Some(named.map_or_else(Self::best, |(_, level)| level))
    }
}
