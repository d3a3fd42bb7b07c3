//! JavaScript values as an untyped tree.

use crate::input::{Content, Node};
use js_sys::{Array, ArrayBuffer, Float64Array, Object, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// An array or a typed array.
    type List;
    #[wasm_bindgen(method, catch)]
    fn every(this: &List, test: &JsValue) -> Result<bool, JsValue>;

    #[wasm_bindgen(thread_local_v2, js_namespace = Number, js_name = isFinite)]
    static IS_FINITE: JsValue;
}

impl Node for JsValue {
    fn content(&self) -> Content {
        if let Some(number) = self.as_f64() {
            Content::Number(number)
        } else if self.is_null_or_undefined() {
            Content::Absent
        } else if let Some(text) = self.as_string() {
            Content::Text(text)
        } else if Array::is_array(self) || ArrayBuffer::is_view(self) {
            Node::get(self, "length")
                .as_f64()
                .map_or(Content::Other("a DataView"), |n| Content::List(n as usize))
        } else if self.is_object() {
            Content::Record
        } else if self.is_bigint() {
            Content::Other("a BigInt")
        } else if self.is_function() {
            Content::Other("a function")
        } else {
            self.as_bool().map_or(Content::Other("a symbol"), Content::Flag)
        }
    }

    fn item(&self, index: usize) -> Self {
        Reflect::get_u32(self, index as u32).unwrap_or_default()
    }

    fn keys(&self) -> Vec<String> {
        Object::keys(self.unchecked_ref::<Object>()).iter().filter_map(|key| key.as_string()).collect()
    }

    fn get(&self, key: &str) -> Self {
        Reflect::get(self, &key.into()).unwrap_or_default()
    }

    fn numbers(&self) -> Option<Vec<f64>> {
        if let Some(numbers) = self.dyn_ref::<Float64Array>() {
            return Some(numbers.to_vec());
        }
        // Float64Array would take "0.5" and null for numbers, so the items are checked first.
        let finite = IS_FINITE.with(|test| self.unchecked_ref::<List>().every(test)).ok()?;
        finite.then(|| Float64Array::new(self).to_vec())
    }

    fn bytes(&self) -> Option<Vec<u8>> {
        self.dyn_ref::<Uint8Array>().map(Uint8Array::to_vec)
    }
}
