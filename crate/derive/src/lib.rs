//! A type that crosses to JavaScript is written once, in Rust. These macros write the rest.
//!
//! The `Input` macro is our own because it checks a list's limit before the list is copied. Serde's `Deserialize`
//! copies a tagged or flattened value whole first, and cannot say what a missing field should have been. The generators
//! of declarations that build on it have one form for a type, whereas an argument may be a typed or read-only array
//! and a result is neither.
//!
//! Names are in camel case, an `Option` may be left out, and doc comments carry over as far as their first example.
//! A field, a type or an export's argument takes these in `#[js(…)]`, and `flatten`, `skip` and `rename` also from
//! `#[serde(…)]`:
//!
//! | option | meaning |
//! |---|---|
//! | `default`, `default = value` | It may be left out. On a type, every field may, and `Default` gives them. |
//! | `most = limit` | The longest list, at every depth. It is checked before the list is copied. |
//! | `with = function` | Reads it, or a variant, from its `Field`, in place of `Input::read`. A closure may use the fields above it by name, and the whole `Field` as `record`. |
//! | `flatten` | Its fields stand among those of its owner. If both have an optional field of one name, it is the owner's. |
//! | `skip` | It does not cross, and is read as its default. |
//! | `rename = "name"` | Its name in JavaScript. |
//! | `ts = "type"` | Its TypeScript type, such as `WithFormulas<Problem>` for an argument that admits more than its Rust type declares. |
//! | `and = "type"` | A TypeScript type that narrows this struct's. |

mod export;
mod input;
mod shape;
mod typescript;

use proc_macro::TokenStream;
use shape::Item;
use typescript::Direction;

fn expand(expansion: impl FnOnce() -> syn::Result<proc_macro2::TokenStream>) -> TokenStream {
    expansion().unwrap_or_else(syn::Error::into_compile_error).into()
}

/// For an argument: implements `Input`, `Declared`, and serde's `Deserialize` by way of `Input`.
///
/// It takes a struct, an enum of plain names, or an enum of records that are told apart by their `kind`.
#[proc_macro_derive(Input, attributes(js))]
pub fn input(tokens: TokenStream) -> TokenStream {
    expand(|| {
        let item = Item::parse(&syn::parse(tokens)?)?;
        Ok([input::implement(&item), typescript::implement(&item, Direction::In)].into_iter().collect())
    })
}

/// For a result, beside serde's `Serialize`: implements `Declared`.
#[proc_macro_derive(Declared, attributes(js))]
pub fn declared(tokens: TokenStream) -> TokenStream {
    expand(|| {
        let item = Item::parse(&syn::parse(tokens)?)?;
        item.check_case().map(|()| typescript::implement(&item, Direction::Out))
    })
}

/// Exports a function from the wasm module, with its types declared.
///
/// Numbers, text, references and a returned `Vec<f64>` cross as wasm-bindgen has them. Any other argument is read
/// with `Input`, any other result is written with `Serialize`, and an error is thrown.
#[proc_macro_attribute]
pub fn export(_: TokenStream, tokens: TokenStream) -> TokenStream {
    expand(|| export::wrap(syn::parse(tokens)?))
}
