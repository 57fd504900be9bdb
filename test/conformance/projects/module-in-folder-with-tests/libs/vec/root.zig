const scale = @import("scale.zig");

pub const Vec = @Vector(@import("build_options").dimensions, f32);

pub fn dot(a: Vec, b: Vec) f32 {
    return @reduce(.Add, a * b);
}

pub fn normalize(v: Vec) !Vec {
    return v * @as(Vec, @splat(try scale.inverse(@sqrt(dot(v, v)))));
}
