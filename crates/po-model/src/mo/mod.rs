//! The binary MO format.
