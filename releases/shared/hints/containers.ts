import type { HintRule } from '../../hint-rule.ts';
import { members, renames, WRONG_ARGUMENT_COUNT } from './members.ts';

const LIST = 'array_list.Aligned';
const QUEUE = 'priority_queue.PriorityQueue';

const POP = '`pop` now returns an optional. Write `list.pop().?`, or `while (list.pop()) |item|`.';
const PRIORITY_QUEUE =
  'A `PriorityQueue` no longer keeps an allocator. Write `var queue: std.PriorityQueue(T, void, compare) = .empty;`, then `try queue.push(gpa, item)`, `queue.pop()` and `queue.deinit(gpa)`.';
const LINKED_LIST =
  'Linked lists are no longer generic. Put a `std.DoublyLinkedList.Node` (or `SinglyLinkedList.Node`) in your own struct, and get that struct back with `@fieldParentPtr("node", node)`.';

const UNWRAP_POP = { '.pop()': '.pop().?' };

function withByteOrder({ name = '' }: Record<string, string>): string | undefined {
  const [, verb, order] = /^(read|write)Int(Little|Big)$/.exec(name) ?? [];
  return order && `.${verb}Int($rest, .${order.toLowerCase()})`;
}

export const CONTAINER_RULES: HintRule[] = [
  {
    missing: members('heap', 'GeneralPurposeAllocator GeneralPurposeAllocatorConfig'),
    hint: '`GeneralPurposeAllocator` is now `DebugAllocator`: `var gpa: std.heap.DebugAllocator(.{}) = .init;`. Or use `init.gpa`.',
    fix: renames({
      GeneralPurposeAllocator: 'DebugAllocator',
      GeneralPurposeAllocatorConfig: 'DebugAllocatorConfig',
    }),
  },
  {
    missing: ['heap.ThreadSafeAllocator'],
    hint: '`ThreadSafeAllocator` is gone: `init.gpa` and `ArenaAllocator` need no wrapper.',
  },
  {
    since: '0.14',
    missing: ['mem.page_size'],
    hint: 'This is now `std.heap.pageSize()`, or `std.heap.page_size_min`.',
    fix: { '$it.page_size': 'std.heap.page_size_min' },
  },
  {
    since: '0.15',
    message: /^expected type '\??mem\.Alignment', found '(?:comptime_int|u29|usize)'/,
    hint: 'An alignment is now a `std.mem.Alignment`: `.fromByteUnits(16)` or `.of(T)`.',
    fix: { '.alignedAlloc($a, $b,': '.alignedAlloc($a, .fromByteUnits($b),' },
  },
  {
    missing: ['ArenaAllocator', 'FixedBufferAllocator', 'debug_allocator.DebugAllocator'].map(
      (name) => `heap.${name}.allocator`,
    ),
    hint: '`allocator` is now a method: `arena.allocator()`, with no `&`.',
    fix: { '&$it.allocator': '$it.allocator()', '.allocator': '.allocator()' },
  },
  {
    since: '0.15',
    missing: members(LIST, 'init allocator'),
    hint: '`ArrayList` no longer keeps an allocator. Write `var list: std.ArrayList(u8) = .empty;`, then `try list.append(gpa, item)` and `list.deinit(gpa)`. `std.array_list.Managed(u8).init(gpa)` is the old type.',
    fixEverywhere: ['std.ArrayList', 'std.array_list.Managed'],
  },
  {
    message: /^missing struct field: items$/,
    note: /^std\/array_list\.zig/,
    hint: 'An empty list is now `.empty`: `var list: std.ArrayList(u8) = .empty;`.',
    fix: { '= .{}': '= .empty', '$it{}': '$it.empty' },
  },
  {
    since: '0.15',
    message: WRONG_ARGUMENT_COUNT,
    note: /^std\/array_list\.zig/,
    at: /^\.(?:append|appendSlice|appendNTimes|insert|insertSlice|addOne|resize|deinit|clone|toOwnedSlice|toOwnedSliceSentinel|clearAndFree|shrinkAndFree|ensureTotalCapacity|ensureUnusedCapacity|replaceRange|print)\((?![\w.]*(?:alloc|gpa|arena)\w*(?:\(\))?[,)])/i,
    unlessProgram: /\barray_list\.Managed\b/,
    hint: '`ArrayList` no longer keeps an allocator, so pass one first: `list.append(gpa, item)`, `list.toOwnedSlice(gpa)`, `list.deinit(gpa)`.',
    fix: { '.$name($rest)': '.$name(init.gpa, $rest)' },
  },
  {
    missing: [`${LIST}.writer`],
    hint: 'Lists have no writer now. Use `try list.print(gpa, format, args)`, or `std.Io.Writer.Allocating`.',
    fix: { '.writer($a).print(': '.print($a, ', '.writer().print(': '.print(init.gpa, ' },
  },
  {
    missing: ['array_list.AlignedManaged.writer'],
    hint: 'Lists have no writer now. A managed one has `try list.print(format, args)` and `try list.appendSlice(bytes)`.',
    fix: { '.writer().print(': '.print(', '.writer().writeAll(': '.appendSlice(' },
  },
  {
    since: '0.15',
    missing: [`${LIST}.popOrNull`, 'array_list.AlignedManaged.popOrNull'],
    hint: '`popOrNull` is now `list.pop()`, which returns an optional.',
    fix: renames({ popOrNull: 'pop' }),
  },
  {
    since: '0.15',
    message: /^expected type '([^?].*)', found '\?\1'$/,
    at: /^\(\)/,
    line: /\.pop\(\)/,
    hint: POP,
    fix: UNWRAP_POP,
  },
  {
    since: '0.15',
    message: /^invalid operands to binary expression: .*'optional'/,
    line: /\.pop\(\)(?!\.\?| orelse)/,
    hint: POP,
    fix: UNWRAP_POP,
  },
  {
    since: '0.15',
    missing: members('std', 'BoundedArray BoundedArrayAligned'),
    hint: '`BoundedArray` is gone. With `var buffer: [8]u8 = undefined;` write `var list = std.ArrayList(u8).initBuffer(&buffer);`, then `try list.appendBounded(item)` and `list.items`.',
  },
  {
    missing: members('std', 'AutoArrayHashMap StringArrayHashMap ArrayHashMap'),
    hint: 'Array hash maps no longer keep an allocator. Write `var map: std.array_hash_map.Auto(K, V) = .empty;` (or `.String(V)`), then `try map.put(gpa, key, value)` and `map.deinit(gpa)`.',
  },
  {
    since: '0.13',
    missing: members('std', 'ComptimeStringMap ComptimeStringMapWithEql'),
    hint: 'This is now `std.StaticStringMap(u8).initComptime(.{ .{ "one", 1 }, … })`.',
    fix: { '.ComptimeStringMap($a, $rest)': '.StaticStringMap($a).initComptime($rest)' },
  },
  { missing: members(QUEUE, 'init add addSlice remove removeOrNull removeIndex'), hint: PRIORITY_QUEUE },
  {
    missing: members('std', 'fifo RingBuffer'),
    hint: 'For a queue write `var queue: std.Deque(u8) = .empty;`, then `try queue.pushBack(gpa, item)` and `queue.popFront()`.',
  },
  {
    since: '0.15',
    missing: ['std.TailQueue', 'DoublyLinkedList.Node.data', 'SinglyLinkedList.Node.data'],
    hint: LINKED_LIST,
  },
  {
    since: '0.15',
    message: /^type 'type' not a function$/,
    line: /\b(?:Singly|Doubly)LinkedList\(/,
    hint: LINKED_LIST,
  },
  {
    missing: ['std.SegmentedList'],
    hint: '`SegmentedList` is gone. Use a `std.ArrayList`, of pointers if the items must not move.',
  },
  {
    missing: ['heap.memory_pool.Extra.init'],
    hint: 'A `MemoryPool` no longer keeps an allocator. Write `var pool: std.heap.MemoryPool(T) = .empty;`, then `try pool.create(gpa)`.',
  },
  {
    since: '0.15',
    missing: members('mem', 'split splitBackwards'),
    hint: '`split` now says what it splits on: `std.mem.splitScalar(u8, text, \'\\n\')`, or `std.mem.splitSequence(u8, text, ", ")`, which is the old behaviour.',
    fix: renames({ split: 'splitSequence', splitBackwards: 'splitBackwardsSequence' }),
  },
  {
    since: '0.15',
    missing: ['mem.tokenize'],
    hint: '`tokenize` is now `std.mem.tokenizeAny(u8, text, " ,")`. There are also `tokenizeScalar` and `tokenizeSequence`.',
    fix: renames({ tokenize: 'tokenizeAny' }),
  },
  {
    since: '0.13',
    missing: ['mem.copy'],
    hint: 'Use `@memcpy(dest[0..source.len], source)`, or `@memmove` if they overlap.',
    fix: renames({ copy: 'copyForwards' }),
  },
  {
    since: '0.13',
    missing: ['mem.set'],
    hint: 'Use `@memset(slice, value)`.',
    fix: { '$it.set($a, $rest)': '@memset($rest)' },
  },
  {
    missing: members('mem', 'trimLeft trimRight'),
    hint: '`trimLeft` is now `std.mem.trimStart`, and `trimRight` is `std.mem.trimEnd`.',
    fix: renames({ trimLeft: 'trimStart', trimRight: 'trimEnd' }),
  },
  {
    since: '0.13',
    missing: members(
      'mem',
      'readIntLittle readIntBig readIntNative readIntSliceLittle readIntSliceBig writeIntLittle writeIntBig',
    ),
    hint: 'The byte order is now an argument: `std.mem.readInt(u16, bytes, .little)`, and `writeInt` likewise.',
    fix: { '.$name($rest)': withByteOrder },
  },
  {
    since: '0.13',
    missing: ['sort.sort'],
    hint: 'This is now `std.mem.sort(T, items, context, lessThan)`.',
    fix: { '$it.sort(': 'std.mem.sort(' },
  },
  {
    since: '0.14',
    message: /^expected 4 argument\(s\), found 5$/,
    note: /^std\/sort\.zig/,
    at: /^\.?(?:binarySearch|lowerBound|upperBound|equalRange)\(/,
    hint: 'The key is now the context: `std.sort.binarySearch(u8, items, key, compare)`, with `fn compare(key: u8, item: u8) std.math.Order`.',
  },
  {
    since: '0.13',
    message: /^expected type 'bool', found 'heap\.(?:\w+\.)?Check'/,
    hint: '`deinit` no longer returns a bool. Write `gpa.deinit() == .leak`.',
    fix: { '.deinit()': '.deinit() == .leak' },
  },
];
