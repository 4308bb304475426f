//! Lingui 5 and 6, against their own command line and runtime.

mod app;
mod compiling;
mod extraction;
mod generator;
mod runtime;
mod turns;
