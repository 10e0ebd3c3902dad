//! What the searches of quadratic fields share: coordinates, forms, bases and classes.

pub(crate) mod basis;
pub(crate) mod classes;
pub(crate) mod convergents;
pub(crate) mod form;
pub(crate) mod generator;
pub(crate) mod geometry;
pub(crate) mod reduce;
pub(crate) mod slope;
