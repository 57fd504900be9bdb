//! What roman.h declares, in Zig.

pub const ROMAN_OK = 0;
pub const ROMAN_EMPTY = 1;
pub const ROMAN_BAD_LETTER = 2;

pub extern fn roman_parse([*:0]const u8, *c_int) c_int;
