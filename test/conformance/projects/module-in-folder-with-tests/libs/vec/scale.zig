pub fn inverse(length: f32) !f32 {
    if (length == 0) return error.ZeroLength;
    return 1 / length;
}
