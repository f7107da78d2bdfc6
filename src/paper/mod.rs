//! The claims of arXiv:1104.5117, each with the check that gives its status.
