//! Views of the analysis of a user's design.
