const std = @import("std");

const Shape = struct {
    context: *const anyopaque,
    areaFn: *const fn (*const anyopaque) anyerror!f64,

    fn area(shape: Shape) !f64 {
        return shape.areaFn(shape.context);
    }
};

const Circle = struct {
    radius: f64,

    fn area(context: *const anyopaque) anyerror!f64 {
        const circle: *const Circle = @ptrCast(@alignCast(context));
        if (circle.radius < 0) return error.NegativeRadius;
        return std.math.pi * circle.radius * circle.radius;
    }
};

fn factorial(n: u8) u128 {
    return if (n == 0) 1 else n * factorial(n - 1);
}

pub fn main(init: std.process.Init) !void {
    var future = init.io.async(factorial, .{30});
    std.debug.print("30! = {d}\n", .{future.await(init.io)});
    for (&[_]Circle{ .{ .radius = 1.5 }, .{ .radius = -1 } }) |*circle| {
        const shape: Shape = .{ .context = circle, .areaFn = Circle.area };
        std.debug.print("{d:.4}\n", .{try shape.area()});
    }
}
