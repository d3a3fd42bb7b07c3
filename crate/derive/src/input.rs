//! Writes a type's reader.

use crate::shape::{Item, Member, Options, Record, unwrap_type};
use proc_macro2::TokenStream;
use quote::quote;

/// A function from a `Field` to its value.
pub fn write_reader(options: &Options) -> TokenStream {
    match (&options.with, &options.most) {
        (Some(with), _) => quote!(#with),
        (None, Some(most)) => quote!(|field| ::obscost::input::Input::read_within(field, #most)),
        (None, None) => quote!(::obscost::input::Input::read),
    }
}

fn read_member(Member { key, rust, options }: &Member) -> TokenStream {
    let name = &options.name;
    let read = write_reader(options);
    match &options.default {
        _ if options.skip => quote!(#key: Default::default()),
        _ if options.flatten => quote!(#key: ::obscost::input::Input::read_fields(field)?),
        _ if unwrap_type("Option", rust).is_some() => quote!(#key: field.optional(#name, #read)?),
        Some(default) => quote!(#key: field.optional(#name, #read)?.unwrap_or_else(|| #default)),
        None => quote!(#key: field.required(#name, #read)?),
    }
}

/// Refuses any field but `tag` and the record's own.
fn check_fields(record: &Record, tag: &[&str]) -> TokenStream {
    let names = record.named().map(|member| &member.options.name);
    let flattened = record.flattened().map(|member| &member.rust);
    quote!(field.record(&[&[#(#tag,)* #(#names),*][..], #(<#flattened as ::obscost::input::Input>::FIELDS),*].concat())?;)
}

pub fn implement(item: &Item) -> TokenStream {
    let ident = &item.own.ident;
    let names = item.variants.iter().map(|variant| &variant.options.name);
    let signature =
        quote!(<N: ::obscost::input::Node>(field: &::obscost::input::Field<N>) -> ::obscost::Result<Self>);
    let body = if item.variants.is_empty() {
        let check = check_fields(&item.own, &[]);
        let members = item.own.members.iter().map(read_member);
        let names = item.own.named().map(|member| &member.options.name);
        quote! {
            const FIELDS: &[&str] = &[#(#names),*];
            fn read #signature { #check Self::read_fields(field) }
            fn read_fields #signature { Ok(Self { #(#members),* }) }
        }
    } else {
        let choose = if item.is_tagged() { quote!(kind) } else { quote!(choice) };
        let arms = item.variants.iter().enumerate().map(|(index, variant)| {
            if let Some(with) = &variant.options.with {
                return quote!(#index => #with(field)?,);
            }
            let check = item.is_tagged().then(|| check_fields(variant, &["kind"]));
            let ident = &variant.ident;
            let members = variant.members.iter().map(read_member);
            quote!(#index => { #check Self::#ident { #(#members),* } })
        });
        quote!(fn read #signature { Ok(match field.#choose(&[#(#names),*])? { #(#arms)* _ => unreachable!() }) })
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
