//! The numbers of a user's file: exact for as long as they can be.

use super::*;
use Inexact::{BitLimit, DegreeLimit, NotCyclotomic};
use {num_bigint::BigInt, num_integer::Integer, num_traits::ToPrimitive};

/// The functions of one number.
pub const FUNCTIONS: &str =
    "sqrt exp cos sin tan cosd sind deg2rad atan acos asin log log2 abs floor ceil int not";

/// Why a number is held in floating point. Where two meet, the earlier cause stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Inexact {
    Array,
    NotCyclotomic,
    DegreeLimit,
    BitLimit,
}

#[derive(Clone, Debug, PartialEq)]
enum Kind {
    Exact(Cyclotomic),
    /// Kept apart so that exp, cos and sin can give roots of unity.
    TimesPi(Cyclotomic),
    Float(C64, Inexact),
}

type Exact<T = Kind> = Result<T, Inexact>;

#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    kind: Kind,
    /// The fewest decimal places among the rounded decimals that went into it.
    pub places: Option<u8>,
}

/// The decimal places of a decimal that looks rounded: 0.71 does; 0.7, 0.002 and 0.375 do not.
fn rounded_places(digits: &BigInt, places: u32) -> Option<u8> {
    let value = BigRational::new(digits.clone(), BigInt::from(10).pow(places));
    let is_whole_times = |factor: i32| (&value * BigInt::from(factor)).is_integer();
    let is_short = digits.to_string().trim_matches('0').len() <= 1 && places < 4;
    let is_exact = is_whole_times(10) || is_whole_times(64) || is_short;
    (!is_exact).then(|| u8::try_from(places).unwrap_or(u8::MAX))
}

impl Number {
    pub fn integer(n: i64) -> Self {
        Rational::from(n).into()
    }

    pub fn j() -> Self {
        Cyclotomic::from(Gaussian::unit(1)).into()
    }

    pub fn pi() -> Self {
        Self { kind: Kind::TimesPi(Cyclotomic::one()), places: None }
    }

    /// An entry of a floating-point array, known to so many decimal places.
    pub fn measured(z: C64, places: Option<u8>) -> Self {
        Self { kind: Kind::Float(z, Inexact::Array), places }
    }

    /// Digits with an optional point and exponent.
    pub fn literal(text: &str) -> Outcome<Self> {
        if let Ok(n) = text.parse::<i64>() {
            return Ok(Self::integer(n));
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let exponent = exponent.parse::<i32>().ok().filter(|e| e.unsigned_abs() <= 200);
        let limit = || past_limit("100 digits and an exponent of 200", "in a number");
        let exponent = exponent.filter(|_| mantissa.len() <= 100).ok_or_else(limit)?;
        let digits = format!("{whole}{fraction}").parse().or(fail!("`{text}` is not a number"))?;
        let shift = exponent - fraction.len() as i32;
        let places = (shift < 0).then(|| rounded_places(&digits, shift.unsigned_abs())).flatten();
        let value = BigRational::from(BigInt::from(10)).pow(shift) * digits;
        Ok(Self { places, ..Rational::from(value).into() })
    }

    /// For a decimal such as 0.7, which is taken exactly but might stand for 1/√2.
    pub fn note(&self, written: &str) -> Option<String> {
        let is_plain = || self.times(&Self::integer(64)).as_integer().is_some();
        let is_short = written.contains('.') && self.places.is_none() && !is_plain();
        let x = self.exact().filter(|_| is_short)?;
        Some(format!("{written} was read as exactly {x}. If it is rounded, pass --tolerance 0.05."))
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
            Kind::TimesPi(_) => Some(NotCyclotomic),
            Kind::Float(_, cause) => Some(cause),
        }
    }

    pub fn approximate(&self) -> C64 {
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
    fn derived(&self, other: &Self, exact: Exact, float: impl Fn(C64, C64) -> C64) -> Self {
        let within_bits = |kind: Kind| match &kind {
            Kind::Exact(z) | Kind::TimesPi(z) if z.excess_bits() > MAX_BITS => Err(BitLimit),
            Kind::TimesPi(z) if z.is_zero() => Ok(Kind::Exact(z.clone())),
            _ => Ok(kind),
        };
        let kind = exact.and_then(within_bits).unwrap_or_else(|cause| {
            let inherited = [self, other].into_iter().filter(|x| matches!(x.kind, Kind::Float(..)));
            let cause = inherited.filter_map(Self::inexact).min().unwrap_or(cause);
            // Adding zero turns −0 into 0, which keeps roots on their principal branch.
            Kind::Float(float(self.approximate(), other.approximate()) + C64::ZERO, cause)
        });
        Self { kind, places: self.places.into_iter().chain(other.places).min() }
    }

    pub fn exp(&self) -> Self {
        let exact = match &self.kind {
            Kind::Exact(x) if x.is_zero() => Ok(Kind::Exact(Cyclotomic::one())),
            Kind::TimesPi(x) if let Some(z) = x.as_gaussian().filter(|z| z.re.is_zero()) => {
                root_of_unity(&z.im, &Rational::ratio(1, 2))
            }
            _ => Err(NotCyclotomic),
        };
        self.derived(self, exact, |z, _| z.exp())
    }

    /// One of [`FUNCTIONS`], or `inverse`; `None` where it has no known value.
    pub fn function(&self, name: &str) -> Option<Self> {
        let (over, z) = (|below: i64| Self::from(Rational::ratio(1, below)), self.approximate());
        // Rounding must not decide it.
        let floor = ((z.re - z.re.round()).abs() > 1e-9 && z.im == 0.0).then(|| z.re.floor() as _);
        // By way of exp, so that they are exact where it is.
        let turned = |sign: i64| self.times(&Self::j()).times(&Self::integer(sign)).exp();
        let float = |of: fn(C64) -> C64| self.derived(self, Err(NotCyclotomic), |z, _| of(z));
        Some(match name {
            "inverse" => self.inverse()?,
            "sqrt" => self.power(&over(2))?,
            "exp" => self.exp(),
            "cos" => turned(1).plus(&turned(-1)).times(&over(2)),
            "sin" => turned(-1).minus(&turned(1)).times(&Self::j()).times(&over(2)),
            "tan" => self.function("sin")?.times(&self.function("cos")?.inverse()?),
            "cosd" | "sind" => self.function("deg2rad")?.function(&name[..3])?,
            "deg2rad" => self.times(&Self::pi()).times(&over(180)),
            "atan" => float(C64::atan),
            "acos" => float(C64::acos),
            "asin" => float(C64::asin),
            "log" => float(C64::ln),
            "log2" => Self::integer((0..63).find(|k| self.as_integer() == Some(1 << k))?),
            "abs" => self.times(&self.conjugate()).function("sqrt")?,
            "floor" => Self::integer(self.as_integer().or(floor)?),
            "ceil" => self.negated().function("floor")?.negated(),
            "int" => self.function(if z.re < 0.0 { "ceil" } else { "floor" })?,
            "not" => Self::integer(self.is_zero().into()),
            _ => return None,
        })
    }

    /// The principal value; `None` for a negative power of zero.
    pub fn power(&self, exponent: &Self) -> Option<Self> {
        if let Some(n) = exponent.as_integer() {
            let (base, n) = (if n < 0 { self.inverse()? } else { self.clone() }, n.unsigned_abs());
            let factors = [Self::one(), base];
            let step = |x: Self, bit: u32| x.times(&x).times(&factors[(n >> bit & 1) as usize]);
            return Some((0..u64::BITS - n.leading_zeros()).rev().fold(Self::one(), step));
        }
        let doubled = exponent.plus(exponent);
        if let (Some(base), Some(_)) = (self.rational(), doubled.as_integer()) {
            let root = Cyclotomic::square_root(base).map(Kind::Exact).ok_or(DegreeLimit);
            return self.derived(exponent, root, |z, _| z.sqrt()).power(&doubled);
        }
        let turns = self.exact().and_then(Cyclotomic::turns).zip(exponent.rational());
        let exact = turns.map_or(Err(NotCyclotomic), |(turns, by)| root_of_unity(&turns, by));
        Some(self.derived(exponent, exact, |z, w| (z + C64::ZERO).powc(w)))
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
    Cyclotomic::root_of_unity(&(turns * times)).map(Kind::Exact).ok_or(DegreeLimit)
}

/// The result of an operation, if the field that holds both operands is within the limit.
fn joint<T>(x: &Cyclotomic, y: &Cyclotomic, by: fn(&Cyclotomic, &Cyclotomic) -> T) -> Exact<T> {
    let fits = x.order() == y.order() || field_degree(x.order().lcm(&y.order())) <= MAX_DEGREE;
    fits.then(|| by(x, y)).ok_or(DegreeLimit)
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
            Kind::Float(z, cause) => *z == C64::ZERO && *cause < BitLimit,
        }
    }
    fn plus(&self, other: &Self) -> Self {
        let exact = match (&self.kind, &other.kind) {
            (Kind::Exact(x), y) | (y, Kind::Exact(x)) if x.is_zero() => Ok(y.clone()),
            (Kind::Exact(x), Kind::Exact(y)) => joint(x, y, Scalar::plus).map(Kind::Exact),
            (Kind::TimesPi(x), Kind::TimesPi(y)) => joint(x, y, Scalar::plus).map(Kind::TimesPi),
            _ => Err(NotCyclotomic),
        };
        self.derived(other, exact, |z, w| z + w)
    }
    fn times(&self, other: &Self) -> Self {
        let exact = match (&self.kind, &other.kind) {
            (Kind::Exact(x), Kind::Exact(y)) => joint(x, y, Scalar::times).map(Kind::Exact),
            (Kind::Exact(x), Kind::TimesPi(y)) => joint(x, y, Scalar::times).map(Kind::TimesPi),
            (Kind::TimesPi(_), Kind::Exact(_)) => return other.times(self),
            _ => Err(NotCyclotomic),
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
            Some(x) if x.excess_bits() * x.length() as u64 > 4 * MAX_BITS => Err(BitLimit),
            Some(x) => Ok(Kind::Exact(x.inverse()?)),
            None => Err(NotCyclotomic),
        };
        Some(self.derived(self, exact, |z, _| z.finv()))
    }
}
