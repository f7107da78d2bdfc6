//! A number and its arithmetic.

use crate::algebra::cyclotomic::{Cyclotomic, MAX_DEGREE, field_degree};
use crate::algebra::{Gaussian, Rational, Scalar};
use crate::design::analysis::Float;
use crate::input::limits::MAX_BITS;
use num_complex::Complex64;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// Why a number is held in floating point. Where two meet, the earlier cause stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Inexact {
    /// It was stored in floating point.
    Array,
    /// It is no rational combination of roots of unity, or is not known to be one.
    NotCyclotomic,
    DegreeLimit,
    BitLimit,
}

#[derive(Clone, Debug, PartialEq)]
enum Kind {
    Exact(Cyclotomic),
    /// Kept apart so that exp, cos and sin can give roots of unity.
    TimesPi(Cyclotomic),
    Float(Complex64, Inexact),
}

type Exact<T = Kind> = Result<T, Inexact>;

#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    kind: Kind,
    /// The fewest decimal places among the rounded decimals that went into it.
    pub places: Option<u8>,
}

impl Number {
    pub fn integer(n: i64) -> Self {
        Rational::from(n).into()
    }

    pub fn ratio(top: i64, bottom: i64) -> Self {
        Rational::ratio(top, bottom).into()
    }

    pub fn j() -> Self {
        Cyclotomic::from(Gaussian::unit(1)).into()
    }

    pub fn pi() -> Self {
        Self { kind: Kind::TimesPi(Cyclotomic::one()), places: None }
    }

    /// An entry of a floating-point array, known to so many decimal places.
    pub fn measured(z: Complex64, places: Option<u8>) -> Self {
        Self { kind: Kind::Float(z, Inexact::Array), places }
    }

    /// Its value, with rounded decimals taken as they stand.
    pub fn exact(&self) -> Option<&Cyclotomic> {
        if let Kind::Exact(x) = &self.kind { Some(x) } else { None }
    }

    fn rational(&self) -> Option<&Rational> {
        self.exact()?.as_rational()
    }

    pub fn as_integer(&self) -> Option<i64> {
        let value = self.rational()?.to_big();
        value.is_integer().then(|| value.numer().to_i64())?
    }

    /// `None` if [`Self::exact`] has a value.
    pub fn inexact(&self) -> Option<Inexact> {
        match self.kind {
            Kind::Exact(_) => None,
            Kind::TimesPi(_) => Some(Inexact::NotCyclotomic),
            Kind::Float(_, cause) => Some(cause),
        }
    }

    pub fn approximate(&self) -> Complex64 {
        match &self.kind {
            Kind::Exact(x) => Float::from(x).0,
            Kind::TimesPi(x) => Float::from(x).0 * std::f64::consts::PI,
            Kind::Float(z, _) => *z,
        }
    }

    /// Roughly the steps that an operation on it takes.
    pub fn cost(&self) -> usize {
        let (Kind::Exact(x) | Kind::TimesPi(x)) = &self.kind else { return 1 };
        (x.length() + x.order() / 32) * (1 + x.excess_bits() as usize / 16)
    }

    /// A result of it and `other`: `exact` if that could be had, and otherwise from `float`.
    fn derived(
        &self,
        other: &Self,
        exact: Exact,
        float: impl Fn(Complex64, Complex64) -> Complex64,
    ) -> Self {
        let within_bits = |kind: Kind| match &kind {
            Kind::Exact(z) | Kind::TimesPi(z) if z.excess_bits() > MAX_BITS => {
                Err(Inexact::BitLimit)
            }
            Kind::TimesPi(z) if z.is_zero() => Ok(Kind::Exact(z.clone())),
            _ => Ok(kind),
        };
        let kind = exact.and_then(within_bits).unwrap_or_else(|cause| {
            let inherited = [self, other].into_iter().filter(|x| matches!(x.kind, Kind::Float(..)));
            let cause = inherited.filter_map(Self::inexact).min().unwrap_or(cause);
            // Adding zero turns −0 into 0, which keeps roots on their principal branch.
            Kind::Float(float(self.approximate(), other.approximate()) + Complex64::ZERO, cause)
        });
        Self { kind, places: self.places.into_iter().chain(other.places).min() }
    }

    pub fn exp(&self) -> Self {
        let exact = match &self.kind {
            Kind::Exact(x) if x.is_zero() => Ok(Kind::Exact(Cyclotomic::one())),
            Kind::TimesPi(x) if let Some(z) = x.as_gaussian().filter(|z| z.re.is_zero()) => {
                root_of_unity(&z.im, &Rational::ratio(1, 2))
            }
            _ => Err(Inexact::NotCyclotomic),
        };
        self.derived(self, exact, |z, _| z.exp())
    }

    /// A function that has no exact values here.
    pub(super) fn in_floating_point(&self, function: fn(Complex64) -> Complex64) -> Self {
        self.derived(self, Err(Inexact::NotCyclotomic), |z, _| function(z))
    }

    /// The principal value; `None` for a negative power of zero.
    pub fn power(&self, exponent: &Self) -> Option<Self> {
        if let Some(exponent) = exponent.as_integer() {
            return self.whole_power(exponent);
        }
        let doubled = exponent.plus(exponent);
        if let (Some(base), Some(_)) = (self.rational(), doubled.as_integer()) {
            let root = Cyclotomic::square_root(base).map(Kind::Exact).ok_or(Inexact::DegreeLimit);
            return self.derived(exponent, root, |z, _| z.sqrt()).power(&doubled);
        }
        let exact = match (self.exact().and_then(Cyclotomic::turns), exponent.rational()) {
            (Some(turns), Some(times)) => root_of_unity(&turns, times),
            _ => Err(Inexact::NotCyclotomic),
        };
        Some(self.derived(exponent, exact, |z, w| (z + Complex64::ZERO).powc(w)))
    }

    fn whole_power(&self, exponent: i64) -> Option<Self> {
        let base = if exponent < 0 { self.inverse()? } else { self.clone() };
        let bits = exponent.unsigned_abs();
        let mut power = Self::one();
        for bit in (0..u64::BITS - bits.leading_zeros()).rev() {
            power = power.times(&power);
            if bits >> bit & 1 == 1 {
                power = power.times(&base);
            }
        }
        Some(power)
    }

    pub fn is_real(&self) -> bool {
        *self == self.conjugate()
    }

    fn changed(&self, exact: fn(&Cyclotomic) -> Cyclotomic, float: fn(&Float) -> Float) -> Self {
        let kind = match &self.kind {
            Kind::Exact(x) => Kind::Exact(exact(x)),
            Kind::TimesPi(x) => Kind::TimesPi(exact(x)),
            Kind::Float(z, cause) => Kind::Float(float(&Float(*z)).0, *cause),
        };
        Self { kind, places: self.places }
    }
}

fn root_of_unity(turns: &Rational, times: &Rational) -> Exact {
    Cyclotomic::root_of_unity(&(turns * times)).map(Kind::Exact).ok_or(Inexact::DegreeLimit)
}

/// The result of an operation, if the field that holds both operands is within the limit.
fn joint<T>(x: &Cyclotomic, y: &Cyclotomic, by: fn(&Cyclotomic, &Cyclotomic) -> T) -> Exact<T> {
    let fits = x.order() == y.order() || field_degree(x.order().lcm(&y.order())) <= MAX_DEGREE;
    fits.then(|| by(x, y)).ok_or(Inexact::DegreeLimit)
}

impl From<Cyclotomic> for Number {
    fn from(x: Cyclotomic) -> Self {
        Self { kind: Kind::Exact(x), places: None }
    }
}

impl From<Rational> for Number {
    fn from(x: Rational) -> Self {
        Cyclotomic::from(x).into()
    }
}

impl Scalar for Number {
    fn is_zero(&self) -> bool {
        match &self.kind {
            Kind::Exact(x) | Kind::TimesPi(x) => x.is_zero(),
            // An underflow past a limit must not pass for an exact zero.
            Kind::Float(z, cause) => *z == Complex64::ZERO && *cause < Inexact::BitLimit,
        }
    }

    fn plus(&self, other: &Self) -> Self {
        let exact = match (&self.kind, &other.kind) {
            (Kind::Exact(x), y) | (y, Kind::Exact(x)) if x.is_zero() => Ok(y.clone()),
            (Kind::Exact(x), Kind::Exact(y)) => joint(x, y, Scalar::plus).map(Kind::Exact),
            (Kind::TimesPi(x), Kind::TimesPi(y)) => joint(x, y, Scalar::plus).map(Kind::TimesPi),
            _ => Err(Inexact::NotCyclotomic),
        };
        self.derived(other, exact, |z, w| z + w)
    }

    fn times(&self, other: &Self) -> Self {
        let exact = match (&self.kind, &other.kind) {
            (Kind::Exact(x), Kind::Exact(y)) => joint(x, y, Scalar::times).map(Kind::Exact),
            (Kind::Exact(x), Kind::TimesPi(y)) => joint(x, y, Scalar::times).map(Kind::TimesPi),
            (Kind::TimesPi(_), Kind::Exact(_)) => return other.times(self),
            _ => Err(Inexact::NotCyclotomic),
        };
        self.derived(other, exact, |z, w| z * w)
    }

    fn negated(&self) -> Self {
        self.changed(Scalar::negated, Scalar::negated)
    }

    fn conjugate(&self) -> Self {
        self.changed(Scalar::conjugate, Scalar::conjugate)
    }

    fn inverse(&self) -> Option<Self> {
        let exact = match self.exact() {
            _ if self.is_zero() => return None,
            // The norm of a long sum has about this many bits.
            Some(x) if x.excess_bits() * x.length() as u64 > 4 * MAX_BITS => Err(Inexact::BitLimit),
            Some(x) => Ok(Kind::Exact(x.inverse()?)),
            None => Err(Inexact::NotCyclotomic),
        };
        Some(self.derived(self, exact, |z, _| z.finv()))
    }
}
