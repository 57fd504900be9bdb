fn inner(code: u8) !u8 {
    return switch (code) {
        0 => error.Zero,
        1 => error.One,
        else => code,
    };
}

fn viaCatch() !u8 {
    return inner(0) catch |err| return err;
}

fn viaSwitch() !u8 {
    return viaCatch() catch |err| switch (err) {
        error.One => 1,
        else => err,
    };
}

fn viaIf() !u8 {
    _ = inner(1) catch 0;
    if (viaSwitch()) |value| return value else |err| return err;
}

fn viaWhile() !void {
    while (viaIf()) |_| {} else |err| return err;
}

fn viaStored() !void {
    const result = viaWhile();
    if (inner(1)) |_| {} else |_| {}
    try result;
}

fn viaFallback() !u8 {
    viaStored() catch {
        return inner(1) catch inner(0);
    };
    return 2;
}

pub fn main() !void {
    _ = try viaFallback();
}
