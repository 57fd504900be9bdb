//! Prebuilt stand-ins for the generic code that parses integers.

const std = @import("../std.zig");
const prebuilt = @import("prebuilt.zig");
const reflect = @import("reflect.zig");

/// The types that are parsed there. `usize` and `isize` go by their width.
const parsed_types = .{ u8, u16, u32, u64, i32, i64 };

fn Parser(comptime Int: type) type {
    return struct {
        const name = "parse." ++ @typeName(Int);

        fn parse(text: []const u8, base: u8) std.fmt.ParseIntError!Int {
            return std.fmt.parseIntWithGenericCharacter(Int, u8, text, base);
        }
    };
}

comptime {
    if (prebuilt.building) for (parsed_types) |Int| prebuilt.provideValue(&Parser(Int).parse, Parser(Int).name);
}

fn ParserOf(comptime Int: type) ?type {
    if (!reflect.isInt(Int)) return null;
    for (parsed_types) |Known| {
        if (@bitSizeOf(Known) == @bitSizeOf(Int) and std.math.minInt(Known) == std.math.minInt(Int)) return Parser(Known);
    }
    return null;
}

pub fn parses(comptime Int: type, comptime Character: type) bool {
    return prebuilt.active and Character == u8 and ParserOf(Int) != null;
}

pub inline fn parseInt(comptime Int: type, text: []const u8, base: u8) std.fmt.ParseIntError!Int {
    const Known = ParserOf(Int).?;
    return @intCast(try prebuilt.function(@TypeOf(Known.parse), Known.name)(text, base));
}
