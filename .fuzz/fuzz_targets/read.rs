//! Any bytes must give a design that can be analysed, or a message.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = uwd::ReadOptions::default();
    options.pairs = bytes.len().is_multiple_of(8).then_some(uwd::WeightPairs::Conjugate);
    options.strict = bytes.len() % 8 == 1;
    if bytes.len() % 8 == 2 {
        options.set.push(("N".into(), "2".into()));
    }
    match uwd::read_design(bytes, &options) {
        Ok(design) => {
            let (rows, cols) = design.shape();
            if rows * cols * design.symbols().len() <= 64 {
                design.codeword();
                uwd::analyse_design(&design);
            }
        }
        Err(fault) => assert!(fault.to_string().starts_with("error: ")),
    }
});
