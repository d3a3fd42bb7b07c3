//! The wasm-bindgen exports.
//!
//! Only those that `www/api.js` passes on are public; the rest serve the page.

/// Adds these types to the module's TypeScript declarations.
macro_rules! declare {
    ($($name:ty),+) => {$(
        const _: &str = {
            #[wasm_bindgen::prelude::wasm_bindgen(typescript_custom_section)]
            const DECLARATION: &str = <$name as obscost::typescript::Declared>::DECLARATION;
            // The above is dropped from a native build, which would leave the type's import unused.
            <$name as obscost::typescript::Declared>::DECLARATION
        };
    )+};
}

mod lab;
mod learn;
mod newton;
mod plan;
mod plot;
mod read;
mod solve;
mod teach;
mod value;
