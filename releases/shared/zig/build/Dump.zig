//! Writes a build's steps and modules as JSON. It goes by field names and not by types, so that it serves
//! every release; server/engine/project/graph-schema.ts reads the differences.
const std = @import("std");
const Build = std.Build;
const Step = Build.Step;
const Dump = @This();
const Output = @import("Output.zig");
const setup = @import("setup.zig");

/// The fields that are written. Some of the others are undefined until a step is performed.
/// releases/build-fields.ts has those that are refused.
const field_names = words(
    \\args argv artifact base basename blank_extensions c_macros captured_stderr captured_stdout cc_argv check
    \\color contents copies cwd dependency description dest_dir dest_rel_path dest_sub_path dir dir_path
    \\directories disabled doomed_path embeds emit_directory emitted_bin emitted_h entry enum_options env_map
    \\environ_map error_limit error_msg error_tracing exclude_extensions exclude_paths expect_errors
    \\expected_exact expected_matches export_memory export_symbol_names export_table file file_inputs files
    \\filters flags force_undefined_symbols formatted_panics frameworks fuzz generated_bin generated_dir
    \\generated_directory generated_file global_base growable_table h_dir has_side_effects import_memory
    \\import_symbols import_table include_dirs include_extensions include_guard include_guard_override
    \\include_path index initial_memory input_size_limit install_dir install_subdir installed_headers_include_tree
    \\kind language lazy_path libc_file link_libc link_libcpp link_objects linkage linker_script make_absolute
    \\max_bytes max_memory max_stdio_size mode name no_builtin omit_frame_pointer optimize options out_filename
    \\output output_file output_source_files owner path paths prefix rdynamic resolved_target root root_module
    \\root_source_file sanitize_c sanitize_coverage_trace_pc_guard sanitize_thread shared_memory single_threaded
    \\source source_dir src_file src_path stack_size stdin stdio stdio_limit strip style sub_path suffix
    \\system_libs target test_runner trim_whitespace type_id untracked_paths up values wasi_exec_model zig_lib_dir
);

/// Each kind of step that has fields of interest, then its type.
const step_types = words(
    \\check_file CheckFile compile Compile config_header ConfigHeader fail Fail fmt Fmt
    \\install_artifact InstallArtifact install_dir InstallDir install_file InstallFile options Options run Run
    \\remove_dir RemoveDir translate_c TranslateC update_source_files UpdateSourceFiles write_file WriteFile
);

const Node = union(enum) { step: *Step, module: *Build.Module };

b: *Build,
out: Output,
ids: std.AutoHashMapUnmanaged(usize, usize) = .{},
/// By id. Writing one may add more.
nodes: std.AutoHashMapUnmanaged(usize, Node) = .{},

pub fn writeGraph(b: *Build) void {
    var dump: Dump = .{ .b = b, .out = Output.open() };
    dump.out.raw("{\"neededPackages\":");
    dump.value(&b.graph.needed_lazy_dependencies.keys());
    dump.out.raw(",\"options\":");
    dump.value(if (@hasField(Build, "available_options_list")) &b.available_options_list else &b.available_options_map);
    dump.out.raw(",\"topLevel\":[");
    for (b.top_level_steps.values(), 0..) |top_level, index| {
        dump.out.raw(if (index == 0) "[" else ",[");
        dump.value(&top_level.step);
        dump.out.raw(",");
        dump.out.string(top_level.description);
        dump.out.raw("]");
    }
    dump.out.raw("],\"nodes\":[");
    var id: usize = 0;
    while (dump.nodes.get(id)) |node| : (id += 1) {
        if (id > 0) dump.out.raw(",");
        switch (node) {
            .step => |step| dump.writeStep(step),
            .module => |module| dump.fields(module),
        }
    }
    dump.out.raw("]}");
    dump.out.flush();
}

fn writeStep(dump: *Dump, step: *Step) void {
    const kind = if (@hasField(Step, "id")) step.id else step.tag;
    // The patched library gives every step the same make function, so any other was set by the script.
    const is_custom = @hasField(Step, "makeFn") and step.makeFn != dump.b.install_tls.step.makeFn;
    dump.out.raw("{\"kind\":");
    dump.out.string(if (is_custom) "custom" else @tagName(kind));
    dump.out.raw(",\"name\":");
    dump.out.string(step.name);
    dump.out.raw(",\"owner\":");
    dump.value(step.owner);
    dump.out.raw(",\"trace\":");
    dump.value(if (comptime is(@TypeOf(step.debug_stack_trace), "struct")) &step.debug_stack_trace.return_addresses else &step.debug_stack_trace);
    dump.out.raw(",\"dependencies\":");
    dump.value(&step.dependencies);
    inline for (0..step_types.len / 2) |index| {
        const type_name = step_types[2 * index + 1];
        if (@hasDecl(Step, type_name)) if (kind == @field(@TypeOf(kind), step_types[2 * index])) {
            const whole: *@field(Step, type_name) = @alignCast(@fieldParentPtr("step", step));
            if (@TypeOf(whole) == *Step.Compile) if (whole.installed_headers.items.len > 0) {
                _ = whole.getEmittedIncludeTree();
            };
            dump.out.raw(",\"fields\":");
            dump.fields(whole);
        };
    }
    dump.out.raw("}");
}

fn fields(dump: *Dump, pointer: anytype) void {
    @setEvalBranchQuota(100_000);
    comptime var separator: []const u8 = "";
    dump.out.raw("{");
    inline for (field_names) |name| if (@hasField(@TypeOf(pointer.*), name)) {
        dump.out.raw(separator ++ "\"" ++ name ++ "\":");
        dump.value(&@field(pointer, name));
        separator = ",";
    };
    dump.out.raw("}");
}

/// Writes the id of a step or a module, which is itself written later.
fn reference(dump: *Dump, node: Node, address: usize) void {
    const id = dump.ids.get(address) orelse dump.ids.count();
    dump.ids.put(dump.b.allocator, address, id) catch @panic("OOM");
    dump.nodes.put(dump.b.allocator, id, node) catch @panic("OOM");
    dump.out.raw(if (node == .step) "{\"step\":" else "{\"module\":");
    dump.out.number(id);
    dump.out.raw("}");
}

pub fn generatedFile(dump: *Dump, id: usize, step: *Step) void {
    dump.out.raw("{\"id\":");
    dump.out.number(id);
    dump.out.raw(",\"by\":");
    dump.value(step);
    dump.out.raw("}");
}

/// Takes a pointer, because a module and a generated file are known by their addresses.
pub fn value(dump: *Dump, pointer: anytype) void {
    const T = @TypeOf(pointer.*);
    const out = &dump.out;
    if (comptime setup.isSpecial(T)) return setup.writeSpecial(dump, pointer);
    if (T == Step) return dump.reference(.{ .step = @constCast(pointer) }, @intFromPtr(pointer));
    if (T == Build.Module) return dump.reference(.{ .module = @constCast(pointer) }, @intFromPtr(pointer) + 1);
    if (T == Build.Dependency) return dump.value(pointer.builder);
    if (T == Build.ResolvedTarget) return dump.value(&@as([]const []const u8, &.{ @tagName(pointer.result.cpu.arch), @tagName(pointer.result.os.tag), if (pointer.query.os_tag == null) "host" else "named" }));
    if (T == []const u8 or T == []u8 or T == [:0]const u8) return out.string(pointer.*);
    if (T == void) return out.raw("null");
    if (T == bool) return out.raw(if (pointer.*) "true" else "false");
    if (T == i64) {
        // As text, since JSON's numbers have fewer bits.
        out.raw(if (pointer.* < 0) "\"-" else "\"");
        out.number(@abs(pointer.*));
        return out.raw("\"");
    }
    if (comptime is(T, "int")) return out.number(pointer.*);
    if (comptime is(T, "enum") and @hasField(T, "unlimited")) return dump.value(&pointer.toInt());
    if (comptime is(T, "enum")) return out.string(@tagName(pointer.*));
    if (comptime is(T, "optional")) return if (pointer.*) |*inner| dump.value(inner) else out.raw("null");
    if (comptime is(T, "union")) switch (pointer.*) {
        inline else => |*payload, tag| {
            out.raw("{\"tag\":\"" ++ @tagName(tag) ++ "\",\"value\":");
            dump.value(payload);
            return out.raw("}");
        },
    };
    if (comptime is(T, "pointer")) {
        if (comptime !isSlice(T)) return dump.value(pointer.*);
        out.raw("[");
        for (pointer.*, 0..) |*item, index| {
            if (index > 0) out.raw(",");
            dump.value(item);
        }
        return out.raw("]");
    }
    if (@hasField(T, "step")) return dump.value(&pointer.step);
    if (@hasField(T, "items")) return dump.value(&pointer.items);
    if (!@hasDecl(T, "iterator")) return dump.fields(pointer);
    var entries = pointer.iterator();
    var separator: []const u8 = "[";
    out.raw("[");
    while (entries.next()) |entry| : (separator = ",[") {
        out.raw(separator);
        dump.value(entry.key_ptr);
        out.raw(",");
        dump.value(entry.value_ptr);
        out.raw("]");
    }
    out.raw("]");
}

/// Without regard to case, which 0.14 changed.
fn is(comptime T: type, comptime kind: []const u8) bool {
    return std.ascii.eqlIgnoreCase(@tagName(@typeInfo(T)), kind);
}

fn isSlice(comptime T: type) bool {
    return std.ascii.eqlIgnoreCase(@tagName(@field(@typeInfo(T), @tagName(@typeInfo(T))).size), "slice");
}

fn words(comptime text: []const u8) []const []const u8 {
    @setEvalBranchQuota(100_000);
    var all: []const []const u8 = &.{};
    var start = 0;
    for (text ++ " ", 0..) |byte, end| if (byte <= ' ') {
        all = all ++ .{text[start..end]};
        start = end + 1;
    };
    return all;
}
