//! Cyclotomic numbers: the rationals with roots of unity and square roots.
