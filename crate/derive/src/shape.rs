//! A type as JavaScript sees it.

use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Expr, Fields, GenericArgument, Ident, Lit, LitStr, Meta};
use syn::{PathArguments, Result, Token, Type, parse_quote};

/// The doc comment and the options of a type, a variant, a field or an argument.
#[derive(Default)]
pub struct Options {
    pub name: String,
    pub docs: Vec<String>,
    pub default: Option<Expr>,
    pub most: Option<Expr>,
    pub with: Option<Expr>,
    pub ts: Option<String>,
    pub and: Option<String>,
    /// Serde's `rename_all`.
    pub case: String,
    pub flatten: bool,
    pub skip: bool,
}

pub struct Member {
    pub key: syn::Member,
    pub rust: Type,
    pub options: Options,
}

/// A struct, or a variant.
pub struct Record {
    pub ident: Ident,
    pub options: Options,
    pub members: Vec<Member>,
}

/// A struct, or an enum with no members of its own.
pub struct Item {
    pub own: Record,
    pub variants: Vec<Record>,
}

pub fn to_camel_case(name: &str) -> String {
    let mut words = name.split('_').filter(|word| !word.is_empty()).map(|word| word.split_at(1));
    let first = words.next().map(|(initial, rest)| initial.to_lowercase() + rest).unwrap_or_default();
    words.fold(first, |name, (initial, rest)| name + &initial.to_uppercase() + rest)
}

/// The name of a type and its arguments: `Vec` and `[f64]`.
pub fn split_type(rust: &Type) -> (String, Vec<&Type>) {
    let Type::Path(path) = rust else { return Default::default() };
    let last = &path.path.segments[path.path.segments.len() - 1];
    let PathArguments::AngleBracketed(list) = &last.arguments else {
        return (last.ident.to_string(), Vec::new());
    };
    let types = list.args.iter().filter_map(|argument| match argument {
        GenericArgument::Type(inner) => Some(inner),
        _ => None,
    });
    (last.ident.to_string(), types.collect())
}

/// The `T` of `Wrapper<T>`.
pub fn unwrap_type<'a>(wrapper: &str, rust: &'a Type) -> Option<&'a Type> {
    let (name, arguments) = split_type(rust);
    arguments.first().copied().filter(|_| name == wrapper)
}

impl Options {
    pub fn parse(name: String, attributes: &[Attribute]) -> Result<Self> {
        let mut options = Self { name, ..Self::default() };
        for attribute in attributes {
            let own = attribute.path().is_ident("js");
            if let Meta::NameValue(pair) = &attribute.meta
                && let Expr::Lit(value) = &pair.value
                && pair.path.is_ident("doc")
                && let Lit::Str(line) = &value.lit
            {
                options.docs.push(line.value().trim().into());
            } else if own || attribute.path().is_ident("serde") {
                attribute.parse_nested_meta(|option| {
                    let text = || Ok::<_, syn::Error>(option.value()?.parse::<LitStr>()?.value());
                    let value = || option.input.peek(Token![=]).then(|| option.value()?.parse()).transpose();
                    match (option.path.require_ident()?.to_string().as_str(), own) {
                        ("flatten", _) => options.flatten = true,
                        ("skip", _) => options.skip = true,
                        ("rename", _) => options.name = text()?,
                        ("rename_all", false) => options.case = text()?,
                        (_, false) => drop(value()?),
                        ("default", _) => {
                            options.default = value()?.or(Some(parse_quote!(Default::default())))
                        }
                        ("most", _) => options.most = value()?,
                        ("with", _) => options.with = value()?,
                        ("ts", _) => options.ts = Some(text()?),
                        ("and", _) => options.and = Some(text()?),
                        _ => return Err(option.error("no such option")),
                    }
                    Ok(())
                })?;
            }
        }
        Ok(options)
    }
}

impl Record {
    fn parse(ident: &Ident, options: Options, fields: &Fields) -> Result<Self> {
        let member = |(field, key): (&syn::Field, syn::Member)| {
            let name = field.ident.as_ref().map(|ident| to_camel_case(&ident.unraw().to_string()));
            let mut own = Options::parse(name.unwrap_or_default(), &field.attrs)?;
            own.flatten |= field.ident.is_none();
            own.default =
                own.default.or(options.default.as_ref().map(|_| parse_quote!(Self::default().#key)));
            Ok(Member { key, rust: field.ty.clone(), options: own })
        };
        let members = fields.iter().zip(fields.members()).map(member).collect::<Result<_>>()?;
        Ok(Self { ident: ident.clone(), options, members })
    }

    /// The members that stand under their own names.
    pub fn named(&self) -> impl Iterator<Item = &Member> {
        self.members.iter().filter(|member| !member.options.flatten && !member.options.skip)
    }

    pub fn flattened(&self) -> impl Iterator<Item = &Member> {
        self.members.iter().filter(|member| member.options.flatten)
    }
}

impl Item {
    pub fn parse(input: &DeriveInput) -> Result<Self> {
        let options = Options::parse(input.ident.to_string(), &input.attrs)?;
        let mut fields = &Fields::Unit;
        let mut variants = Vec::new();
        match &input.data {
            Data::Struct(data) => fields = &data.fields,
            Data::Enum(data) => {
                for variant in &data.variants {
                    let mut name = to_camel_case(&variant.ident.to_string());
                    while let Some(at) =
                        name.find(char::is_uppercase).filter(|_| options.case == "kebab-case")
                    {
                        name.replace_range(at..=at, &format!("-{}", name[at..=at].to_lowercase()));
                    }
                    let options = Options::parse(name, &variant.attrs)?;
                    if !options.skip {
                        variants.push(Record::parse(&variant.ident, options, &variant.fields)?);
                    }
                }
            }
            Data::Union(_) => return Err(syn::Error::new_spanned(input, "a union cannot cross")),
        }
        Ok(Self { own: Record::parse(&input.ident, options, fields)?, variants })
    }

    /// Checks that serde writes the names that are declared.
    pub fn check_case(&self) -> Result<()> {
        let Record { ident, options, .. } = &self.own;
        let renamed = |member: &Member| member.options.name.contains(char::is_uppercase);
        let matters = options.ts.is_none() && (!self.variants.is_empty() || self.own.named().any(renamed));
        if matters && options.case.is_empty() {
            return Err(syn::Error::new_spanned(ident, r#"add #[serde(rename_all = "camelCase")]"#));
        }
        Ok(())
    }

    /// Whether it is an enum whose variants are records with a `kind`.
    pub fn is_tagged(&self) -> bool {
        self.variants.iter().any(|variant| !variant.members.is_empty())
    }
}
