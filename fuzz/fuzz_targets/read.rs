//! Any bytes must give a design that can be analysed, or a message.
//!
//! The library keeps its readers private, so their source is compiled in here.
#![no_main]
#![allow(dead_code, unused_imports)]

#[path = "../../src/algebra/mod.rs"]
mod algebra;
#[path = "../../src/clifford/mod.rs"]
mod clifford;
#[path = "../../src/input/mod.rs"]
mod input;
#[path = "../../src/design"]
mod design {
    pub mod analysis;
    mod conditions;
    pub use conditions::Design;
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = input::Options {
        pairs: (bytes.len() % 8 == 0).then_some(input::Pairs::Conjugate),
        weight_axis: (bytes.len() % 4 == 1).then_some(input::Axis::Last),
        ..Default::default()
    };
    match input::read_design(bytes, &options) {
        Ok(reading) => {
            let (rows, cols) = reading.code.shape();
            if rows * cols * reading.code.symbols.len() <= 64 {
                design::analysis::Analysis::of(&reading.code, &|| ());
            }
        }
        Err(fault) => assert!(fault.render("file").starts_with("error: ")),
    }
});
