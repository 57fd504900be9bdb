//! All that the launcher needs of Zig's compiler runtime, which would triple the time of its build.
//! The pointers are volatile, or the optimizer would turn each loop back into a call of its own function.

export fn memcpy(to: [*]volatile u8, from: [*]const u8, len: usize) [*]volatile u8 {
    for (0..len) |i| to[i] = from[i];
    return to;
}

export fn memset(to: [*]volatile u8, byte: c_int, len: usize) [*]volatile u8 {
    for (0..len) |i| to[i] = @truncate(@as(c_uint, @bitCast(byte)));
    return to;
}

export fn strlen(text: [*]const volatile u8) usize {
    var len: usize = 0;
    while (text[len] != 0) len += 1;
    return len;
}
