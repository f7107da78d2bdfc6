//! The computations behind the teaching page and `uwd explain`.
