/**
 * Rows of "signature | sentence", and "| since 0.N" or "| until 0.N" for a builtin that some releases lack.
 * A test holds the names and parameter counts against each compiler's table.
 */
export const BUILTIN_TABLE = `
@addrSpaceCast(ptr: anytype) anytype | Moves a pointer to the address space of the result type.
@addWithOverflow(a: anytype, b: anytype) struct { T, u1 } | Gives the wrapped sum, and a bit that is 1 if it overflowed.
@alignCast(ptr: anytype) anytype | Asserts that a pointer has the alignment of the result type. Safe builds check it.
@alignOf(T: type) comptime_int | The multiple of bytes at which a \`T\` must be placed.
@as(T: type, value: anytype) T | Coerces a value where that is always safe. It also gives a cast its result type.
@atomicLoad(T: type, ptr: *const T, order: AtomicOrder) T | Reads through a pointer in one indivisible step.
@atomicRmw(T: type, ptr: *T, op: AtomicRmwOp, operand: T, order: AtomicOrder) T | Updates memory in one indivisible step, and gives the old value.
@atomicStore(T: type, ptr: *T, value: T, order: AtomicOrder) void | Writes through a pointer in one indivisible step.
@bitCast(value: anytype) anytype | Reads the same bits as the result type, which must be the same size.
@bitOffsetOf(T: type, field: []const u8) comptime_int | How many bits into its struct a field starts.
@bitReverse(integer: anytype) T | Puts an integer's bits in the opposite order.
@bitSizeOf(T: type) comptime_int | How many bits a \`T\` takes in a packed struct.
@branchHint(hint: BranchHint) void | As a branch's first statement, tells the optimizer how likely the branch is. | since 0.14
@breakpoint() void | Pauses an attached debugger here.
@byteSwap(integer: anytype) T | Puts an integer's bytes in the opposite order.
@call(modifier: CallModifier, function: anytype, args: anytype) anytype | Calls a function with a tuple of arguments, and a say in how: inlined, as a tail call, at compile time.
@cDefine(name: []const u8, value: anytype) void | Inside \`@cImport\`, defines a C macro. | until 0.16
@cImport(block: anytype) type | Translates the C that the block includes, and gives its declarations as a struct. | until 0.16
@cInclude(path: []const u8) void | Inside \`@cImport\`, includes a header. | until 0.16
@clz(integer: anytype) anytype | Counts the zero bits above the highest one bit.
@cmpxchgStrong(T: type, ptr: *T, expected: T, new: T, success: AtomicOrder, failure: AtomicOrder) ?T | Atomically stores \`new\` if it finds \`expected\`. Gives null if it did, or else what it found.
@cmpxchgWeak(T: type, ptr: *T, expected: T, new: T, success: AtomicOrder, failure: AtomicOrder) ?T | Like \`@cmpxchgStrong\`, but may fail for no reason, so it belongs in a loop.
@compileError(message: []const u8) noreturn | Fails the build with this message, if the compiler reaches it.
@compileLog(...) void | Prints values while compiling. The build fails until the call is removed.
@constCast(ptr: anytype) anytype | Takes \`const\` off a pointer.
@ctz(integer: anytype) anytype | Counts the zero bits below the lowest one bit.
@cUndef(name: []const u8) void | Inside \`@cImport\`, undefines a C macro. | until 0.16
@cVaArg(list: *VaList, T: type) T | Takes the next argument of a C variadic function.
@cVaCopy(list: *VaList) VaList | Copies a list of C variadic arguments.
@cVaEnd(list: *VaList) void | Finishes with a list of C variadic arguments.
@cVaStart() VaList | Starts reading the arguments of a C variadic function.
@disableInstrumentation() void | Keeps fuzzing and sanitizer instrumentation out of this function. | since 0.14
@disableIntrinsics() void | Stops the optimizer from replacing this function's code with library calls such as \`memcpy\`. | since 0.14
@divExact(numerator: T, denominator: T) T | Divides, asserting that nothing remains.
@divFloor(numerator: T, denominator: T) T | Divides, rounding down: -7 by 2 gives -4.
@divTrunc(numerator: T, denominator: T) T | Divides, rounding towards zero: -7 by 2 gives -3.
@embedFile(path: []const u8) *const [N:0]u8 | A file's bytes, read while compiling. A missing file is a compile error.
@Enum(TagInt: type, mode: Type.Enum.Mode, names: []const []const u8, values: *const [names.len]TagInt) type | Builds an enum type from names and values. | since 0.16
@enumFromInt(integer: anytype) anytype | The member of the result enum that has this value. Safe builds panic if there is none.
@EnumLiteral() type | The type of a bare \`.name\`. | since 0.16
@errorCast(value: anytype) anytype | Converts an error or error union to the result's error set. Safe builds panic if it is not a member.
@errorFromInt(integer: u16) anyerror | The error that has this number. The numbers change from build to build.
@errorName(err: anyerror) [:0]const u8 | An error's name: "NotFound" for \`error.NotFound\`.
@errorReturnTrace() ?*StackTrace | The places that the current error has been returned from, or null in a build without error tracing.
@export(ptr: *const anyopaque, options: ExportOptions) void | Makes a declaration a symbol of the output, under a name that may be computed.
@extern(T: type, options: ExternOptions) T | A pointer to a symbol that is defined elsewhere.
@field(container: anytype, name: []const u8) anytype | Reaches a field or declaration by a name known at compile time.
@fieldParentPtr(name: []const u8, field_ptr: anytype) anytype | From a pointer to a field, a pointer to the struct that holds it.
@FieldType(T: type, name: []const u8) type | The type of a field of a struct or union. | since 0.14
@floatCast(value: anytype) anytype | Converts to the result's float type, which may lose precision.
@floatFromInt(integer: anytype) anytype | The nearest value of the result's float type.
@Fn(param_types: []const type, param_attrs: anytype, Return: type, attrs: Type.Fn.Attributes) type | Builds a function type. | since 0.16
@frame() anyframe | Reserved for async functions, which this version of Zig does not have.
@Frame(function: anytype) type | Reserved for async functions, which this version of Zig does not have.
@frameAddress() usize | The address of the current stack frame.
@hasDecl(T: type, name: []const u8) bool | Whether a container has a declaration of this name. Fields do not count.
@hasField(T: type, name: []const u8) bool | Whether a struct, union or enum has a field of this name.
@import(name: []const u8) anytype | A module such as "std", or a .zig or .zon file by its relative path.
@inComptime() bool | Whether this code is being run by the compiler.
@Int(signedness: Signedness, bits: u16) type | Builds an integer type: \`@Int(.unsigned, 7)\` is \`u7\`. | since 0.16
@intCast(integer: anytype) anytype | The same number in the result's integer type. Safe builds panic if it does not fit; \`std.math.cast\` gives null.
@intFromBool(value: bool) u1 | 1 for true and 0 for false.
@intFromEnum(value: anytype) anytype | The integer behind an enum value or a tagged union's tag.
@intFromError(err: anytype) u16 | An error's number. The numbers change from build to build.
@intFromFloat(value: anytype) anytype | Drops the fraction. Safe builds panic if the rest does not fit the result type.
@intFromPtr(ptr: anytype) usize | A pointer's address.
@max(...) T | The largest of two or more numbers.
@memcpy(dest: anytype, source: anytype) void | Copies between regions of equal length that do not overlap.
@memmove(dest: anytype, source: anytype) void | Copies between regions of equal length that may overlap. | since 0.15
@memset(dest: anytype, value: anytype) void | Sets every element of a slice or array.
@min(...) T | The smallest of two or more numbers.
@mod(numerator: T, denominator: T) T | The remainder that goes with \`@divFloor\`: -7 by 3 gives 2.
@mulAdd(T: type, a: T, b: T, c: T) T | \`a * b + c\`, rounded only once.
@mulWithOverflow(a: anytype, b: anytype) struct { T, u1 } | Gives the wrapped product, and a bit that is 1 if it overflowed.
@offsetOf(T: type, field: []const u8) comptime_int | How many bytes into its struct a field starts.
@panic(message: []const u8) noreturn | Ends the program with a message and a stack trace. It cannot be caught, and no \`defer\` runs.
@Pointer(size: Type.Pointer.Size, attrs: Type.Pointer.Attributes, Element: type, sentinel: ?Element) type | Builds a pointer or slice type. | since 0.16
@popCount(integer: anytype) anytype | Counts the one bits.
@prefetch(ptr: anytype, options: PrefetchOptions) void | Asks the processor to bring memory into its cache.
@ptrCast(ptr: anytype) anytype | The same address as the result's pointer type.
@ptrFromInt(address: usize) anytype | A pointer of the result type to this address.
@reduce(op: ReduceOp, vector: anytype) anytype | Folds a vector into one value, as with \`.Add\` or \`.Max\`.
@rem(numerator: T, denominator: T) T | The remainder that goes with \`@divTrunc\`: -7 by 3 gives -1.
@returnAddress() usize | The address at which the caller will go on.
@select(T: type, mask: anytype, a: anytype, b: anytype) anytype | A vector with the elements of \`a\` where the mask is true, and of \`b\` elsewhere.
@setEvalBranchQuota(quota: u32) void | Lets compile-time code loop and call more than the default 1,000 times.
@setFloatMode(mode: FloatMode) void | Chooses strict or optimized floating point for this scope.
@setRuntimeSafety(on: bool) void | Turns safety checks on or off for this scope, whatever the optimize mode.
@shlExact(value: T, amount: Log2T) T | Shifts left, asserting that no one bit is lost.
@shlWithOverflow(value: anytype, amount: Log2T) struct { T, u1 } | Shifts left, and gives a bit that is 1 if it overflowed.
@shrExact(value: T, amount: Log2T) T | Shifts right, asserting that no one bit is lost.
@shuffle(T: type, a: anytype, b: anytype, mask: anytype) anytype | A vector picked by index: \`i\` takes from \`a\`, and \`~i\` from \`b\`.
@sizeOf(T: type) comptime_int | How many bytes a \`T\` takes in memory, padding included.
@splat(value: anytype) anytype | An array or vector of the result type, with this value in every place.
@src() SourceLocation | The file, function, line and column of this call.
@Struct(layout: Type.ContainerLayout, BackingInt: ?type, names: []const []const u8, types: anytype, attrs: anytype) type | Builds a struct type from the names, types and attributes of its fields. | since 0.16
@subWithOverflow(a: anytype, b: anytype) struct { T, u1 } | Gives the wrapped difference, and a bit that is 1 if it overflowed.
@tagName(value: anytype) [:0]const u8 | The name of an enum value, or of a tagged union's active field.
@This() type | The innermost struct, enum or union around this code.
@trap() noreturn | Ends the program at once with a trap instruction, skipping the panic handler.
@truncate(integer: anytype) anytype | Keeps only the low bits that fit the result type.
@Tuple(types: []const type) type | Builds a tuple type. | since 0.16
@typeInfo(T: type) std.builtin.Type | Describes a type to compile-time code.
@typeName(T: type) *const [N:0]u8 | A type's full name.
@TypeOf(...) type | The type of an expression, or the type that several share. Nothing is run.
@Union(layout: Type.ContainerLayout, Tag: ?type, names: []const []const u8, types: anytype, attrs: anytype) type | Builds a union type from the names, types and attributes of its fields. | since 0.16
@unionInit(U: type, field: []const u8, value: anytype) U | A union whose active field is chosen by a name known at compile time.
@Vector(len: comptime_int, Element: type) type | A SIMD vector type, whose operators work on all elements at once.
@volatileCast(ptr: anytype) anytype | Takes \`volatile\` off a pointer.
@wasmMemoryGrow(index: u32, pages: usize) isize | Adds pages of 64 KiB to a wasm memory. Gives the old count, or -1.
@wasmMemorySize(index: u32) usize | The size of a wasm memory, in pages of 64 KiB.
@workGroupId(dimension: u32) u32 | On a GPU, the index of this work group.
@workGroupSize(dimension: u32) u32 | On a GPU, how many items a work group has.
@workItemId(dimension: u32) u32 | On a GPU, the index of this item in its work group.
@abs(value: anytype) anytype | The distance from zero. A signed integer gives an unsigned one.
@ceil(value: anytype) anytype | Rounds a float up to a whole number.
@floor(value: anytype) anytype | Rounds a float down to a whole number.
@round(value: anytype) anytype | Rounds a float to the nearest whole number, and halves away from zero.
@trunc(value: anytype) anytype | Rounds a float towards zero.
@sqrt(value: anytype) T | The square root of a float.
@sin(radians: anytype) T | The sine of an angle.
@cos(radians: anytype) T | The cosine of an angle.
@tan(radians: anytype) T | The tangent of an angle.
@exp(value: anytype) T | e to the power of a float.
@exp2(value: anytype) T | 2 to the power of a float.
@log(value: anytype) T | The natural logarithm of a float.
@log2(value: anytype) T | The base-2 logarithm of a float.
@log10(value: anytype) T | The base-10 logarithm of a float.
@fence(order: AtomicOrder) void | Orders the memory operations before it against those after it. | until 0.13
@setAlignStack(alignment: u29) void | Gives the function’s stack at least this alignment. | until 0.13
@setCold(is_cold: bool) void | Tells the optimizer that the function is rarely called. | until 0.13
@asyncCall(buffer: []u8, result: anytype, function: anytype, args: anytype) anyframe | Starts an async function in a buffer. The compiler does not implement async. | until 0.14
@frameSize(function: anytype) usize | The size of an async function’s frame. The compiler does not implement async. | until 0.14
@Type(info: Type) type | Makes a type from its description: the reverse of \`@typeInfo\`. | until 0.15
@backingInt(value: anytype) anytype | The integer that an enum or a packed type is stored as. | since 0.17
@divCeil(numerator: T, denominator: T) T | Divides, and rounds towards positive infinity. | since 0.17
@fromBackingInt(integer: anytype) anytype | Makes the result type, an enum or a packed type, from the integer that it is stored as. | since 0.17
@SpirvType(options: anytype) type | Makes a type that only SPIR-V has, such as an image or a sampler. | since 0.17
`;
