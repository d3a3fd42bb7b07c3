//! Which action and which states a cell of a table is about.

/// The action, and the states moved from and to. A cell is about what its column and its row say, and about every
/// action or state where both say [`ANY`].
pub type Key = [usize; 3];
pub const ACTION: usize = 0;
pub const FROM: usize = 1;
pub const TO: usize = 2;
pub const ANY: usize = usize::MAX;

pub fn key(part: usize, index: usize) -> Key {
    [0, 1, 2].map(|own| if own == part { index } else { ANY })
}

pub fn join(one: Key, other: Key) -> Key {
    [0, 1, 2].map(|part| if one[part] == ANY { other[part] } else { one[part] })
}
