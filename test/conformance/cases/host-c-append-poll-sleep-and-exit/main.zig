extern fn probe() noreturn;

pub fn main() void {
    probe();
}
