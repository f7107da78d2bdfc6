//! Users' files into designs.
