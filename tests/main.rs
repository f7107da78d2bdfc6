//! The integration tests, as one binary, since each binary must be compiled and linked apart.

mod advice;
mod audit;
mod browser;
mod code;
mod common;
mod construct;
mod coq;
mod coq_check;
mod design;
mod differential;
mod documents;
mod files;
mod gain;
mod guesses;
mod proofs;
mod reading;
mod run;
mod second_checker;
mod simulate;
mod solvers;
mod teaching;
mod terminal;
mod trust;
mod tutorial;
