//! Wraps a function of the wasm module for wasm-bindgen.

use crate::input::write_reader;
use crate::shape::{Options, split_type, to_camel_case, unwrap_type};
use crate::typescript::{self, Direction, is_number};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{FnArg, ItemFn, Result, ReturnType, Type, parse_quote};

/// Whether wasm-bindgen has a form for it.
fn is_plain(rust: &Type) -> bool {
    let (name, _) = split_type(rust);
    matches!(rust, Type::Reference(_))
        || *rust == parse_quote!(())
        || is_number(&name)
        || name == "bool"
        || name == "String"
}

pub fn wrap(mut function: ItemFn) -> Result<TokenStream> {
    let mut parameters = Vec::new();
    let mut arguments = Vec::new();
    for input in &mut function.sig.inputs {
        let FnArg::Typed(input) = input else {
            return Err(syn::Error::new_spanned(input, "not for methods"));
        };
        let ident = &input.pat;
        let rust = &input.ty;
        let options = Options::parse(to_camel_case(&ident.to_token_stream().to_string()), &input.attrs)?;
        let name = &options.name;
        let read = write_reader(&options);
        let plain = is_plain(rust);
        let ts = options.ts.clone().or((!plain).then(|| typescript::name_type(rust, Direction::In)));
        let declared = ts.map(|ts| quote!(#[wasm_bindgen(unchecked_param_type = #ts)]));
        if plain {
            parameters.push(quote!(#declared #ident: #rust));
            arguments.push(quote!(#ident));
        } else {
            parameters.push(quote!(#declared #ident: ::wasm_bindgen::JsValue));
            arguments.push(quote!(crate::exports::value::read(#ident, #name, #read)?));
        }
        input.attrs.clear();
    }

    let ident = function.sig.ident.clone();
    let attributes = std::mem::take(&mut function.attrs);
    let js_name = to_camel_case(&ident.to_string());
    let mut call = quote!(#ident(#(#arguments),*));
    let unit = parse_quote!(());
    let mut rust = if let ReturnType::Type(_, rust) = &function.sig.output { &**rust } else { &unit };
    if let Some(inner) = unwrap_type("Result", rust) {
        rust = inner;
        call = quote!(#call?);
    }
    let (declared, returned, body) = if is_plain(rust) || *rust == parse_quote!(Vec<f64>) {
        (quote!(), quote!(#rust), quote!(Ok(#call)))
    } else {
        let ts = typescript::name_type(rust, Direction::Out);
        (
            quote!(unchecked_return_type = #ts),
            quote!(::wasm_bindgen::JsValue),
            quote!(crate::exports::value::to_js(&#call)),
        )
    };
    Ok(quote! {
        #(#attributes)*
        #[::wasm_bindgen::prelude::wasm_bindgen(js_name = #js_name, #declared)]
        pub fn #ident(#(#parameters),*) -> ::core::result::Result<#returned, crate::exports::value::Thrown> {
            #function
            #body
        }
    })
}
