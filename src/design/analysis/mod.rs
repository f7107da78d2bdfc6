//! What can be said about a list of weights that a user brings.
