//! Random choices that depend on the seed alone. `fastrand` draws a `usize` in another way where that
//! has 32 bits, so every number here is drawn with 64.

pub struct Dice(fastrand::Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    /// Both ends are included.
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        self.0.u64(low as u64..=high as u64) as usize
    }

    pub fn choose<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        let last = items.len().checked_sub(1)?;
        Some(items[self.between(0, last)])
    }

    /// Of 20 characters, 12 are small letters, 6 are digits, and 2 are anything printable in ASCII.
    pub fn character(&mut self) -> char {
        match self.0.u8(..20) {
            0..12 => char::from(b'a' + self.between(0, 25) as u8),
            12..18 => self.0.digit(10),
            _ => self.0.char('!'..='~'),
        }
    }
}
