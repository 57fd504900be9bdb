// Gives `std.c` the sockets of zigpen/sockets.zig, which WASI lacks.
import { inFile, type Patch } from '../patch.ts';

const words = (text: string): string[] => text.trim().split(/\s+/);

/** What the library of every release needs. */
export const SOCKET_CONSTANTS = words(`AF PF SOCK SOL SO SHUT MSG IPPROTO TCP SOMAXCONN IFNAMESIZE sockaddr
  sa_family_t socklen_t in_port_t msghdr msghdr_const`);
const FUNCTIONS = words(`bind connect listen accept accept4 shutdown getsockname getpeername setsockopt
  getsockopt send sendto sendmsg recv recvfrom poll`);

/** Other systems' namespaces in the same file have constants of these names too, which are only numbers. */
const AMBIGUOUS = ['SOCK', 'TCP', 'IP', 'IPV6', 'POLL', 'SOMAXCONN'];

export const constantsIn = (file: string, names: string[]): Patch[] =>
  names.map((name) => {
    const value = file === 'std/c.zig' && AMBIGUOUS.includes(name) ? 'switch' : '';
    const find = `pub const ${name} = `;
    return { file, find: find + value, replace: `${find}if (true) zigpen.sockets.${name} else ${value}` };
  });

const functionsOfLibc = (names: string[]): Patch[] =>
  names.map((name) => ({
    file: 'std/c.zig',
    find: `pub extern "c" fn ${name}(`,
    replace: `pub const ${name} = zigpen.sockets.${name}; extern "c" fn unused_${name}(`,
  }));

const SOCKET_FUNCTIONS = [...functionsOfLibc(FUNCTIONS), ...constantsIn('std/c.zig', ['socket'])];

/** Since 0.14, `std.c` has every system's constants in its own file. */
export const MERGED_CONSTANTS = constantsIn('std/c.zig', [
  ...SOCKET_CONSTANTS,
  'POLL',
  'pollfd',
  'timeval',
  '_errno',
]);

/** For `std.net`, which 0.16 removed. */
export const STD_NET_PATCHES: Patch[] = [
  ...SOCKET_FUNCTIONS,
  ...functionsOfLibc(['recvmsg', 'socketpair']),
  ...inFile('std/net.zig', [
    {
      find: 'errdefer result.deinit();',
      within: 'pub fn getAddressList(',
      append: 'if (true) { result.addrs = try zigpen.sockets.resolve(arena, name, port); return result; }',
    },
    {
      find: '@compileError("std.net.if_nametoindex unimplemented for this OS");',
      replace: 'return error.InterfaceNotFound;',
    },
  ]),
];

/** For `std.Io.net`. Each turns on the code that runs on Linux. */
export const IO_NET_PATCHES: Patch[] = [
  ...SOCKET_FUNCTIONS,
  ...MERGED_CONSTANTS,
  ...constantsIn('std/c.zig', ['recvmsg', 'socketpair', 'IP', 'IPV6', 'linger']),
  ...inFile('std/Io/Threaded.zig', [
    { find: 'std.options.networking and native_os != .wasi', replace: 'std.options.networking' },
    { find: '.wasi, .windows => false,', within: 'const have_poll = ', replace: '.windows => false,' },
    { find: 'if (native_os == .wasi) {', within: 'fn batchAwaitConcurrent(', replace: 'if (false) {' },
    { find: ' or is_windows) {', within: 'fn netLookupFallible(', replace: ' or true) {' },
    {
      find: 'if (native_os == .linux) return t.lookupDnsSearch(',
      replace: 'if (true) return zigpen.sockets.unknownHost() else return t.lookupDnsSearch(',
    },
    {
      find: 'if (!have_networking) return',
      within: 'fn netInterfaceNameResolve(',
      replace: 'if (true) return',
    },
    {
      find: '.blocked_canceling => if (std.Thread.use_pthreads) {',
      replace:
        '.blocked_canceling => if (true) { zigpen.sockets.interrupt(thread.id); return true; } else if (false) {',
    },
  ]),
];
