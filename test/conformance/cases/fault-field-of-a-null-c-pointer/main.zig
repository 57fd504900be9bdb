const Node = extern struct { next: ?*Node, value: u64 };

fn valueOf(node: *allowzero const Node) u64 {
    return node.value;
}

test "passes" {}

test "reads through null" {
    var address: usize = 0;
    _ = &address;
    _ = valueOf(@ptrFromInt(address));
}
