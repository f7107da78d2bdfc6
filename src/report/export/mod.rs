//! Designs written out for other programs.
