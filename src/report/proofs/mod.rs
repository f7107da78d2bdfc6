//! Views of proofs, equations and bounds.
