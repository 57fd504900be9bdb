export const ROOT_FILE = 'main.zig';
export const BUILD_SCRIPT = 'build.zig';
export const MANIFEST = 'build.zig.zon';
