var open_handles: u8 = 0;

fn close() void {
    open_handles -= 1;
}

fn connect() !void {
    return error.Refused;
}

fn fetch() !void {
    defer close();
    try connect();
}

pub fn main() !void {
    try fetch();
}
