export interface MirrorList {
  url: string;
  mirrors: string[];
}

/** The Zig project's list, with some of its mirrors for a machine that has never been able to read it. */
export const ZIG_MIRROR_LIST: MirrorList = {
  url: 'https://ziglang.org/download/community-mirrors.txt',
  mirrors: [
    'https://pkg.hexops.org/zig',
    'https://zigmirror.hryx.net/zig',
    'https://zig.linus.dev/zig',
    'https://zig.squirl.dev',
    'https://zig.mirror.mschae23.de/zig',
    'https://ziglang.freetls.fastly.net',
    'https://zig.tilok.dev',
    'https://pkg.earth/zig',
  ],
};
