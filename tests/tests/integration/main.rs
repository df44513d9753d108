//! One binary, so that the generic code is compiled once.

mod constrained;
mod constraints;
mod deep;
mod errors;
mod formulas;
mod laws;
mod neighbours;
mod ranks;
mod reference;
mod search;
mod sets;
mod surface;
mod tuned;
