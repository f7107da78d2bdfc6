//! One number for each of several codewords, in a form that the compiler turns into vectors.

use std::ops::{Add, AddAssign, Div, Mul, Sub, SubAssign};

/// How many codewords are sent and decoded side by side.
pub const LANES: usize = 16;

/// Adding this rounds a small number to a whole one, which then stands in the lowest bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(64))]
pub struct Lanes(pub [f64; LANES]);

/// The real and the imaginary part.
pub type Complex = [Lanes; 2];

/// For each codeword, the places in the alphabet of one group's symbols, packed into bit fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(64))]
pub struct Labels(pub [u64; LANES]);

/// The outcome of a comparison: all bits set in the lanes where it holds.
#[derive(Clone, Copy)]
pub struct Mask([u64; LANES]);

/// Spelt out, so that no build profile leaves a loop or a call.
macro_rules! each_lane {
    ($lane:ident => $value:expr) => {
        each_lane!($lane => $value; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($lane:ident => $value:expr; $($index:literal)*) => {
        [$({
            let $lane: usize = $index;
            $value
        }),*]
    };
}

macro_rules! arithmetic {
    ($($name:ident $method:ident $operator:tt),*) => {$(
        impl $name for Lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(each_lane!(k => self.0[k] $operator other.0[k]))
            }
        }
    )*};
}

arithmetic!(Add add +, Sub sub -, Mul mul *, Div div /);

impl AddAssign for Lanes {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Lanes {
    #[inline(always)]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl Lanes {
    pub const ZERO: Self = Self::all(0.0);
    pub const ONE: Self = Self::all(1.0);
    pub const INFINITY: Self = Self::all(f64::INFINITY);

    #[inline(always)]
    pub const fn all(value: f64) -> Self {
        Self([value; LANES])
    }

    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        Self(each_lane!(k => if self.0[k] < other.0[k] { self.0[k] } else { other.0[k] }))
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self(each_lane!(k => if self.0[k] > other.0[k] { self.0[k] } else { other.0[k] }))
    }

    /// To the nearest whole number, for magnitudes below 2^51.
    #[inline(always)]
    pub fn rounded(self) -> Self {
        self + Self::all(ROUNDER) - Self::all(ROUNDER)
    }

    /// 1 or −1, by the sign bit.
    #[inline(always)]
    pub fn signs(self) -> Self {
        Self(each_lane!(k => 1f64.copysign(self.0[k])))
    }

    /// The bit at `shift`, where the sign bit is clear.
    #[inline(always)]
    pub fn sign_labels(self, shift: u32) -> Labels {
        Labels(each_lane!(k => !self.0[k].to_bits() >> 63 << shift))
    }

    #[inline(always)]
    pub fn is_below(self, other: Self) -> Mask {
        Mask(each_lane!(k => if self.0[k] < other.0[k] { u64::MAX } else { 0 }))
    }

    /// Small whole numbers, as the field that starts at bit `shift`.
    #[inline(always)]
    pub fn labels(self, shift: u32) -> Labels {
        let whole = self + Self::all(ROUNDER);
        Labels(each_lane!(k => (whole.0[k].to_bits() ^ ROUNDER.to_bits()) << shift))
    }
}

impl Labels {
    pub const ZERO: Self = Self([0; LANES]);

    /// The field of the bits in `mask` that starts at bit `shift`.
    #[inline(always)]
    pub fn field(self, shift: u32, mask: u64) -> Lanes {
        let whole = each_lane!(k => f64::from_bits(self.0[k] >> shift & mask | ROUNDER.to_bits()));
        Lanes(whole) - Lanes::all(ROUNDER)
    }

    #[inline(always)]
    pub fn joined(self, other: Self) -> Self {
        Self(each_lane!(k => self.0[k] | other.0[k]))
    }
}

impl Mask {
    #[inline(always)]
    pub fn holds_anywhere(self) -> bool {
        let mut any = 0;
        for k in 0..LANES {
            any |= self.0[k];
        }
        any != 0
    }

    /// The `value` where the comparison held, and 0 elsewhere.
    #[inline(always)]
    pub fn keep(self, value: Lanes) -> Lanes {
        Lanes(each_lane!(k => f64::from_bits(value.0[k].to_bits() & self.0[k])))
    }

    #[inline(always)]
    pub fn choose(self, held: Labels, otherwise: Labels) -> Labels {
        Labels(each_lane!(k => held.0[k] & self.0[k] | otherwise.0[k] & !self.0[k]))
    }
}

/// The sum of products, as far as the `first` list goes.
#[inline(always)]
pub fn dot(first: &[Lanes], second: &[Lanes]) -> Lanes {
    let mut sum = Lanes::ZERO;
    let second = &second[..first.len()];
    for k in 0..first.len() {
        sum += first[k] * second[k];
    }
    sum
}

/// The real part of the inner product of two rows of one length.
#[inline(always)]
pub fn real_product(first: &[Complex], second: &[Complex]) -> Lanes {
    let mut sum = Lanes::ZERO;
    for k in 0..first.len() {
        sum += first[k][0] * second[k][0] + first[k][1] * second[k][1];
    }
    sum
}
