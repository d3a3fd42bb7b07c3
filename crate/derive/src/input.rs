//! Writes a type's reader.

use crate::shape::{Item, Member, Options, Record, unwrap_type};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// A function from a `Field` to its value.
pub fn write_reader(options: &Options) -> TokenStream {
    match (&options.with, &options.most) {
        (Some(with), _) => quote!(#with),
        (None, Some(most)) => quote!(|field| ::obscost::input::Input::read_within(field, #most)),
        (None, None) => quote!(::obscost::input::Input::read),
    }
}

/// An expression that reads the members of `record` from `__field`, and makes a `path` of them. Each is bound to its
/// name as it is read, so that the reader of a later one can use it. Those named in `__taken` are left at their defaults.
fn read_members(record: &Record, path: TokenStream) -> TokenStream {
    let own_names: Vec<_> = record.named().map(|member| &member.options.name).collect();
    let read_member = |Member { rust, options, .. }: &Member| {
        let name = &options.name;
        let read = write_reader(options);
        let optional = quote!(if __taken.contains(&#name) { None } else { __field.optional(#name, #read)? });
        match &options.default {
            _ if options.skip => quote!(Default::default()),
            _ if options.flatten => {
                quote!(::obscost::input::Input::read_fields_except(__field, &[#(#own_names),*])?)
            }
            _ if unwrap_type("Option", rust).is_some() => optional,
            Some(default) => quote!((#optional).unwrap_or_else(|| #default)),
            None => quote!(__field.required(#name, #read)?),
        }
    };
    let bind = |member: &Member| match &member.key {
        syn::Member::Named(ident) => ident.clone(),
        index => format_ident!("member_{}", index),
    };
    let bindings: Vec<_> = record.members.iter().map(bind).collect();
    let types = record.members.iter().map(|member| &member.rust);
    let keys = record.members.iter().map(|member| &member.key);
    let values = record.members.iter().map(read_member);
    quote!({ #[allow(unused_variables)] let record = __field; #(let #bindings: #types = #values;)* #path { #(#keys: #bindings),* } })
}

/// Refuses any field but `tag` and the record's own.
fn check_fields(record: &Record, tag: &[&str]) -> TokenStream {
    let names = record.named().map(|member| &member.options.name);
    let flattened = record.flattened().map(|member| &member.rust);
    quote!(__field.record(&[&[#(#tag,)* #(#names),*][..], #(<#flattened as ::obscost::input::Input>::FIELDS),*].concat())?;)
}

pub fn implement(item: &Item) -> TokenStream {
    let ident = &item.own.ident;
    let names = item.variants.iter().map(|variant| &variant.options.name);
    let field = quote!(__field: &::obscost::input::Field<N>);
    let generics = quote!(<N: ::obscost::input::Node>);
    let result = quote!(::obscost::Result<Self>);
    let body = if item.variants.is_empty() {
        let check = check_fields(&item.own, &[]);
        let members = read_members(&item.own, quote!(Self));
        let names = item.own.named().map(|member| &member.options.name);
        quote! {
            const FIELDS: &[&str] = &[#(#names),*];
            fn read #generics(#field) -> #result { #check Self::read_fields(__field) }
            fn read_fields #generics(#field) -> #result { Self::read_fields_except(__field, &[]) }
            fn read_fields_except #generics(#field, __taken: &[&str]) -> #result { Ok(#members) }
        }
    } else {
        let choose = if item.is_tagged() { quote!(kind) } else { quote!(choice) };
        let arms = item.variants.iter().enumerate().map(|(index, variant)| {
            if let Some(with) = &variant.options.with {
                return quote!(#index => #with(__field)?,);
            }
            let check = item.is_tagged().then(|| check_fields(variant, &["kind"]));
            let ident = &variant.ident;
            let members = read_members(variant, quote!(Self::#ident));
            quote!(#index => { #check #members })
        });
        quote! {
            fn read #generics(#field) -> #result {
                let __taken: &[&str] = &[];
                Ok(match __field.#choose(&[#(#names),*])? { #(#arms)* _ => unreachable!() })
            }
        }
    };
    quote! {
        #[automatically_derived]
        impl ::obscost::input::Input for #ident { #body }

        #[automatically_derived]
        impl<'de> ::serde::Deserialize<'de> for #ident {
            fn deserialize<D: ::serde::Deserializer<'de>>(source: D) -> ::core::result::Result<Self, D::Error> {
                ::obscost::input::deserialize(source)
            }
        }
    }
}
