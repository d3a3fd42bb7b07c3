//! The wasm module: the exports, the figures, and what only the lessons need.

mod exports;
mod lab;
mod plot;
mod teach;
