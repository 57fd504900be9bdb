const units = @import("units");

pub fn weight() !u32 {
    return try units.grams(500, "g") + try units.grams(1, "cup");
}
