//! Writes a type's TypeScript declaration.

use crate::shape::{Item, Member, Record, split_type, to_camel_case, unwrap_type};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;

/// Into Rust, where any list will do, or out of it, as a plain array.
#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    In,
    Out,
}

pub fn is_number(name: &str) -> bool {
    matches!(name, "f64" | "u8" | "u32" | "usize" | "i32" | "isize")
}

fn name_list(item: &Type, direction: Direction) -> String {
    let item = name_type(item, direction);
    let bracketed = if item.contains(' ') { format!("({item})") } else { item.clone() };
    match direction {
        Direction::In if item == "number" => "Numbers".into(),
        Direction::In => format!("readonly {bracketed}[]"),
        Direction::Out => format!("{bracketed}[]"),
    }
}

/// What TypeScript calls a type. One that is not built in keeps its name.
pub fn name_type(rust: &Type, direction: Direction) -> String {
    match rust {
        Type::Reference(reference) => return name_type(&reference.elem, direction),
        Type::Array(array) => return name_list(&array.elem, direction),
        Type::Slice(slice) => return name_list(&slice.elem, direction),
        Type::Tuple(tuple) => {
            return format!(
                "[{}]",
                tuple.elems.iter().map(|item| name_type(item, direction)).collect::<Vec<_>>().join(", ")
            );
        }
        _ => {}
    }
    let (own, arguments) = split_type(rust);
    match (own.as_str(), &arguments[..]) {
        (own, _) if is_number(own) => "number".into(),
        ("bool", _) => "boolean".into(),
        ("String" | "str", _) => "string".into(),
        ("Vec", [item]) => name_list(item, direction),
        ("Option", [inner]) => format!("{} | undefined", name_type(inner, direction)),
        // Any other wrapper, such as `Box`, crosses as what it holds.
        (_, [inner]) => name_type(inner, direction),
        _ => own,
    }
}

/// Whether it is a name such as `value_at[t]`, and not a symbol with a subscript.
fn is_snake_case(code: &str) -> bool {
    let word = |(word, _): (&str, _)| word.len() > 1 && word.chars().all(|c| c.is_ascii_lowercase());
    code.is_ascii() && code.split_once('_').is_some_and(word)
}

/// A doc comment as far as its first example, without its links, and with its names in camel case.
fn write_comment(docs: &[String], indent: &str) -> String {
    let lines: Vec<_> = docs.iter().take_while(|line| !line.starts_with("```")).map(String::as_str).collect();
    let text = lines.join("\n").replace("[`", "`");
    // Prose and code by turns.
    let pieces = text.trim().split('`').enumerate().map(|(index, piece)| match piece.strip_prefix(']') {
        _ if index % 2 == 1 && is_snake_case(piece) => to_camel_case(piece),
        Some(link) if link.starts_with('(') => link.split_once(')').map_or(link, |link| link.1).into(),
        Some(rest) => rest.into(),
        None => piece.into(),
    });
    let text = pieces.collect::<Vec<String>>().join("`");
    let lines: String = text.lines().map(|line| format!("{indent} * {line}\n")).collect();
    match text.lines().count() {
        0 => text,
        1 => format!("{indent}/** {text} */\n"),
        _ => format!("{indent}/**\n{lines}{indent} */\n"),
    }
}

fn declare_member(Member { rust, options, .. }: &Member, direction: Direction) -> String {
    let inner = unwrap_type("Option", rust);
    let mark = if inner.is_some() || options.default.is_some() { "?" } else { "" };
    let ts = options.ts.clone().unwrap_or_else(|| name_type(inner.unwrap_or(rust), direction));
    format!("{}  {}{mark}: {ts};\n", write_comment(&options.docs, "  "), options.name)
}

fn declare_record(record: &Record, called: &str, tag: &str, direction: Direction) -> String {
    let members: String = record.named().map(|each| declare_member(each, direction)).collect();
    let name_flattened =
        |each: &Member| each.options.ts.clone().unwrap_or_else(|| name_type(&each.rust, direction));
    let others = record.flattened().map(name_flattened).chain(record.options.and.clone());
    let others: String = others.map(|other| format!(" & {other}")).collect();
    let docs = write_comment(&record.options.docs, "");
    if others.is_empty() {
        format!("{docs}export interface {called} {{\n{tag}{members}}}\n")
    } else {
        format!("{docs}export type {called} = {{\n{tag}{members}}}{others};\n")
    }
}

pub fn implement(item: &Item, direction: Direction) -> TokenStream {
    let Record { ident, options, .. } = &item.own;
    let alias = |docs: &[String], ts: &str| {
        format!("{}export type {} = {ts};\n", write_comment(docs, ""), options.name)
    };
    let declaration = if let Some(ts) = &options.ts {
        alias(&options.docs, ts)
    } else if item.variants.is_empty() {
        declare_record(&item.own, &options.name, "", direction)
    } else if item.is_tagged() {
        let names: Vec<_> =
            item.variants.iter().map(|each| format!("{}{}", each.ident, options.name)).collect();
        let records = item.variants.iter().zip(&names).map(|(variant, called)| {
            declare_record(variant, called, &format!("  kind: {:?};\n", variant.options.name), direction)
                + "\n"
        });
        records.collect::<String>() + &alias(&options.docs, &names.join(" | "))
    } else {
        let variants = || item.variants.iter().map(|variant| &variant.options);
        let meanings = variants().filter(|each| !each.docs.is_empty());
        let meanings = meanings.map(|each| format!("- `{:?}`: {}", each.name, each.docs.join(" ")));
        let names: Vec<_> = variants().map(|each| format!("{:?}", each.name)).collect();
        alias(&options.docs.iter().cloned().chain(meanings).collect::<Vec<_>>(), &names.join(" | "))
    };
    quote! {
        #[automatically_derived]
        impl ::obscost::typescript::Declared for #ident {
            const DECLARATION: &str = #declaration;
        }
    }
}
