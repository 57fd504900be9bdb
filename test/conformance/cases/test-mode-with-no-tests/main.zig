pub fn double(x: u32) u32 {
    return 2 * x;
}
