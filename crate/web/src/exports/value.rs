//! JavaScript values: read as an untyped tree, and written as results and errors.

use js_sys::{Array, ArrayBuffer, Float64Array, JsString, Object, Reflect, Symbol, Uint8Array};
use obscost::input::{Content, Field, Node};
use serde::{Serialize, Serializer};
use std::marker::PhantomData;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// An array or a typed array.
    type List;
    #[wasm_bindgen(method, catch)]
    fn every(this: &List, test: &JsValue) -> Result<bool, JsValue>;
    #[wasm_bindgen(method, getter, catch)]
    fn length(this: &List) -> Result<JsValue, JsValue>;

    /// An array of numbers in one call, where serde makes three for each number.
    #[wasm_bindgen(js_namespace = Array, js_name = from)]
    pub fn numbers_to_js(numbers: &[f64]) -> JsValue;

    #[wasm_bindgen(thread_local_v2, js_namespace = Number, js_name = isFinite)]
    static IS_FINITE: JsValue;
}

#[wasm_bindgen(typescript_custom_section)]
const NUMBERS: &str =
    "/** A list of numbers: an array, a typed array, or any object with a length and indices. */
export type Numbers = ArrayLike<number>;
";

declare!(obscost::Error, obscost::Kind, obscost::Fix);

pub struct Js(pub JsValue);

impl Js {
    /// Whether it is an `ArrayBuffer`. One from another realm is no instance of ours.
    pub fn is_buffer(&self) -> bool {
        Reflect::get(&self.0, &Symbol::to_string_tag()).is_ok_and(|tag| tag == "ArrayBuffer")
    }
}

impl Node for Js {
    fn content(&self) -> Content {
        if let Some(number) = self.0.as_f64() {
            Content::Number(number)
        } else if self.0.is_null_or_undefined() {
            Content::Absent
        } else if let Some(text) = self.0.as_string() {
            Content::Text(text)
        } else if self.0.is_object() {
            match self.0.unchecked_ref::<List>().length().unwrap_or_default().as_f64() {
                Some(length) if length >= 0.0 && length.fract() == 0.0 => Content::List(length as usize),
                _ if ArrayBuffer::is_view(&self.0) => Content::Other("a DataView"),
                _ => Content::Record,
            }
        } else if self.0.is_bigint() {
            Content::Other("a BigInt")
        } else if self.0.is_function() {
            Content::Other("a function")
        } else {
            self.0.as_bool().map_or(Content::Other("a symbol"), Content::Flag)
        }
    }

    fn item(&self, index: usize) -> Self {
        Js(Reflect::get_u32(&self.0, index as u32).unwrap_or_default())
    }

    fn keys(&self) -> Vec<String> {
        Object::keys(self.0.unchecked_ref::<Object>()).iter().filter_map(|key| key.as_string()).collect()
    }

    fn get(&self, key: &str) -> Self {
        Js(Reflect::get(&self.0, &key.into()).unwrap_or_default())
    }

    fn numbers(&self) -> Option<Vec<f64>> {
        if let Some(numbers) = self.0.dyn_ref::<Float64Array>() {
            return Some(numbers.to_vec());
        }
        // Float64Array would take "0.5" and null for numbers, so the items are checked first.
        let finite = IS_FINITE.with(|test| self.0.unchecked_ref::<List>().every(test)).ok()?;
        finite.then(|| Float64Array::new(&self.0).to_vec())
    }

    fn bytes(&self) -> Option<Vec<u8>> {
        self.0.dyn_ref::<Uint8Array>().map(Uint8Array::to_vec)
    }
}

/// Reads an export's argument.
pub fn read<T>(
    argument: JsValue,
    name: &str,
    read: fn(&Field<Js>) -> obscost::Result<T>,
) -> obscost::Result<T> {
    // A slider seldom changes the rates.
    obscost::Model::keep_exponentials(true);
    read(&Field::root(Js(argument), name))
}

/// A value, or an `Error` with a `field` to throw.
pub type Reply = Result<JsValue, Thrown>;

/// An error on its way to JavaScript.
pub struct Thrown(pub JsValue);

impl From<Thrown> for JsValue {
    fn from(thrown: Thrown) -> Self {
        thrown.0
    }
}

impl From<obscost::Error> for Thrown {
    fn from(error: obscost::Error) -> Self {
        let details = to_js(&error).unwrap_or_else(Into::into);
        Self(Object::assign(&js_sys::Error::new(&error.message), details.unchecked_ref()).into())
    }
}

pub fn set(object: &JsValue, key: &str, value: &JsValue) {
    // This fails only on a frozen object, and these are our own.
    let _ = Reflect::set(object, &key.into(), value);
}

/// Plain objects and arrays, with `undefined` for `None`.
pub fn to_js(value: &impl Serialize) -> Reply {
    value
        .serialize(&serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true))
        .map_err(|error| Thrown(error.into()))
}

/// An array of strings, cut from one, as each decoding is slow.
pub fn labels_to_js(labels: &[String]) -> JsValue {
    let all = JsString::from(labels.concat());
    let mut end = 0;
    let next = |label: &String| {
        let start = end;
        end += label.encode_utf16().count() as u32;
        all.substring(start, end)
    };
    labels.iter().map(next).collect::<Array>().into()
}

/// A `T` that is already in JavaScript, for the typed arrays that serde has no form for.
pub struct Made<T>(JsValue, PhantomData<T>);

impl<T: Serialize> Made<T> {
    /// `rest`, with `tables` in place of its fields of those names.
    pub fn with(rest: &T, tables: &[(&str, JsValue)]) -> Result<Self, Thrown> {
        let object = to_js(rest)?;
        tables.iter().for_each(|(name, table)| set(&object, name, table));
        Ok(Self(object, PhantomData))
    }
}

impl<T: JsCast> From<T> for Made<T> {
    fn from(value: T) -> Self {
        Self(value.into(), PhantomData)
    }
}

impl<T> Serialize for Made<T> {
    fn serialize<S: Serializer>(&self, target: S) -> Result<S::Ok, S::Error> {
        serde_wasm_bindgen::preserve::serialize(&self.0, target)
    }
}
