import { expect, test } from 'vitest';
import { eventually, mainWith, penOf, usePlayground } from './support/playground.ts';

const { open } = usePlayground();

test('Stop ends every thread, and the next run works', async () => {
  const spinning = mainWith(
    'for (0..2) |_| _ = try std.Thread.spawn(.{}, wait, .{});\n    std.debug.print("started", .{});\n    wait();',
    'fn wait() void {\n    while (true) std.Io.sleep(std.Io.Threaded.global_single_threaded.io(), .fromSeconds(1), .awake) catch {};\n}',
  );
  const ui = await open(penOf(spinning));
  await ui.button('Run').click();
  await ui.page
    .locator('zigpen-output, zigpen-results')
    .getByText('started', { exact: true })
    .first()
    .waitFor();
  const running = ui.page.workers();
  await ui.button('Stop').click();
  // The three threads, and the worker that serves them.
  await eventually(() => running.filter((worker) => !ui.page.workers().includes(worker)).length).toBe(4);

  await ui.setCode(
    mainWith(
      '(try std.Thread.spawn(.{}, greet, .{})).join();',
      'fn greet() void { std.debug.print("again", .{}); }',
    ),
  );
  await ui.run();
  expect(await ui.output('stderr')).toBe('again');
});

test('a deadlock and a use after free each say where', async () => {
  const ui = await open(
    penOf(
      mainWith(
        '(try std.Thread.spawn(.{}, wait, .{})).join();',
        'fn wait() void {\n    var never: std.Io.Event = .unset;\n    never.waitUncancelable(std.Io.Threaded.global_single_threaded.io());\n}',
      ),
      mainWith(
        'const byte = try std.heap.page_allocator.create(u8);\n    std.heap.page_allocator.destroy(byte);\n    byte.* = 1;',
      ),
    ),
  );
  await ui.run();
  await ui.page
    .getByText(/The main thread waits at main.zig:3:.* Thread 1 waits at main.zig:7:/)
    .first()
    .waitFor();
  await ui.page
    .getByText(/wrote to memory that was freed at main.zig:4:/)
    .first()
    .waitFor();
  expect(await ui.places('freeTrace', 1)).toEqual(['main.zig:4:36']);
});
