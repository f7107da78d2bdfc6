//! Views of the audit and of the support patterns.
