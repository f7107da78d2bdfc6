//! The points of one symbol in the order of their cost, as Schnorr and Euchner try them.

use super::lanes::{Labels, Lanes};

/// What a symbol x adds to the metric: d·(x − centre)² + α·(largest² − x²).
pub struct Term {
    pub d: Lanes,
    pub centre: Lanes,
    /// d/(d − α). The term is least at this multiple of the centre.
    pub stretch: Lanes,
    pub alpha: f64,
    pub largest: f64,
}

/// A walk through the alphabet, in which no lane's cost ever falls.
pub trait Points {
    fn nearest(term: &Term) -> Self;
    /// Goes to the next point, and says whether there was one.
    fn advance(&mut self, term: &Term) -> bool;
    fn point(&self, term: &Term) -> Lanes;
    fn cost(&self, term: &Term) -> Lanes;
    /// The point's place in the alphabet, as the field that starts at bit `shift`.
    fn labels(&self, shift: u32) -> Labels;
}

/// For 2-PAM, where a sign decides and α drops out.
pub struct Binary {
    point: Lanes,
    is_last: bool,
}

impl Points for Binary {
    #[inline(always)]
    fn nearest(term: &Term) -> Self {
        Self { point: term.centre.signs(), is_last: false }
    }

    #[inline(always)]
    fn advance(&mut self, _: &Term) -> bool {
        self.point = Lanes::ZERO - self.point;
        !std::mem::replace(&mut self.is_last, true)
    }

    #[inline(always)]
    fn point(&self, _: &Term) -> Lanes {
        self.point
    }

    #[inline(always)]
    fn cost(&self, term: &Term) -> Lanes {
        let miss = self.point - term.centre;
        term.d * miss * miss
    }

    #[inline(always)]
    fn labels(&self, shift: u32) -> Labels {
        self.point.sign_labels(shift)
    }
}

/// For any M. The places that have been tried are a run, which grows at one end or the other.
pub struct Outwards {
    /// Where in the range of the places the cost is least.
    ideal: Lanes,
    place: Lanes,
    run_start: Lanes,
    run_length: f64,
}

impl Points for Outwards {
    #[inline(always)]
    fn nearest(term: &Term) -> Self {
        let largest = Lanes::all(term.largest);
        let ideal = (term.centre * term.stretch + largest) * Lanes::all(0.5);
        let ideal = ideal.max(Lanes::ZERO).min(largest);
        Self { ideal, place: ideal.rounded(), run_start: ideal.rounded(), run_length: 1.0 }
    }

    #[inline(always)]
    fn advance(&mut self, term: &Term) -> bool {
        let (old_start, length) = (self.run_start, self.run_length);
        // The longer run is centred on the ideal, as far as the old run and the alphabet allow.
        let centred = (self.ideal - Lanes::all(length / 2.0)).rounded();
        let start = centred.max(old_start - Lanes::ONE).min(old_start);
        let start = start.max(Lanes::ZERO).min(Lanes::all(term.largest - length));
        let grew_upwards = start - old_start + Lanes::ONE;
        self.place = start + grew_upwards * Lanes::all(length);
        (self.run_start, self.run_length) = (start, length + 1.0);
        length <= term.largest
    }

    #[inline(always)]
    fn point(&self, term: &Term) -> Lanes {
        self.place + self.place - Lanes::all(term.largest)
    }

    #[inline(always)]
    fn cost(&self, term: &Term) -> Lanes {
        let point = self.point(term);
        let miss = point - term.centre;
        let room = Lanes::all(term.largest * term.largest) - point * point;
        term.d * miss * miss + Lanes::all(term.alpha) * room
    }

    #[inline(always)]
    fn labels(&self, shift: u32) -> Labels {
        self.place.labels(shift)
    }
}
