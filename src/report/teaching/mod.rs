//! The teaching page and its terminal counterpart.
