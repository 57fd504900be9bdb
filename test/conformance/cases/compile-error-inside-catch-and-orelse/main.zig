fn find(key: u8) ?u8 {
    return if (key == 0) null else key;
}

fn load(key: u8) !u8 {
    return find(key) orelse error.Missing;
}

fn first(key: u8) u8 {
    const value: u8 = load(key) catch "none";
    return value;
}

fn second(key: u8) u8 {
    return key orelse 0;
}

fn third(key: u8) u8 {
    return find(key) catch 0;
}

pub fn main() void {
    _ = first(1);
    _ = second(1);
    _ = third(1);
}
