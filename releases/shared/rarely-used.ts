/**
 * The files of std that few programs reach, which the lean library leaves out. Zig loads every file that std
 * imports, used or not, and these are most of them. Listing one too many costs only time.
 */
export const RARELY_USED = new RegExp(
  [
    /^(?:Build|compress|http|tar|zip|zig|zon|valgrind|coff|elf|macho|pdb|pie|tz|dynamic_library|gpu)[./]/,
    /^crypto\/(?!chacha20|poly1305|siphash|errors|tlcsprng|utils|timing_safe)/,
    /^os\/(?:uefi|\w+\/)/,
    /^c\/(?!wasi)/,
    /^dwarf[./]/,
    /^debug\/(?!no_panic|simple_panic|SelfInfo\.zig|cpu_context)/,
    /^Target\/(?!wasm)/,
    /^Io\/(?:Uring|IoUring|Kqueue|Dispatch|fiber)/,
    /^math\/(?:complex|gamma|a?(?:sinh|cosh|tanh))/,
    /^hash\/(?!auto_hash|wyhash|fnv)/,
    /(?:^|[/_])tests?\.zig$/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

/** Code that is sure to reach one of them, and so need not try the lean library first. */
export const REACHES_RARELY_USED =
  /\bstd\.(?:Build|compress|http|tar|zip|zig|zon|crypto\.(?:hash|aead|sign))\b/;
