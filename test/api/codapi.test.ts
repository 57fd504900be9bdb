import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { execUntilDone, jobs, postJson, problemDetail } from '../support/http.ts';
import { FAILING, slowCompile } from '../support/programs.ts';
import { startTestServer, useServer } from '../support/server.ts';

const server = useServer();
const browser = useBrowser();
const DEFAULTS = { sandbox: 'zig', version: '', command: 'run' };
const exec = (request: object) => execUntilDone(server.url, { ...DEFAULTS, ...request });

const BOTH_STREAMS = `const std = @import("std");
pub fn main(init: std.process.Init) !void {
    std.debug.print("one\\n", .{});
    try std.Io.File.stdout().writeStreamingAll(init.io, "two\\n");
    std.debug.print("three {x}\\n", .{@embedFile("blob.bin")});
}`;

test('the real widget, on another origin, shows both streams in order and a trace', async () => {
  const page = `<!doctype html><meta charset="utf-8">
    <codapi-settings url="${server.url}/v1"></codapi-settings>
    <pre><code>${BOTH_STREAMS}</code></pre><codapi-snippet id="ok" sandbox="zig" files="blob.bin"></codapi-snippet>
    <pre><code>${FAILING}</code></pre><codapi-snippet id="failing" sandbox="zig:0.16"></codapi-snippet>
    <script src="codapi.js"></script>`;
  const files: Record<string, [string, string | Buffer]> = {
    '/codapi.js': [
      'text/javascript',
      fs.readFileSync(createRequire(import.meta.url).resolve('@antonz/codapi/dist/snippet.js')),
    ],
    '/blob.bin': ['application/octet-stream', Buffer.from([0xff, 0x00])],
  };
  const site = http.createServer((request, response) => {
    const [type, body] = files[request.url!] ?? ['text/html', page];
    response.writeHead(200, { 'content-type': type }).end(body);
  });
  await once(site.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void site.close().closeAllConnections());

  // The widget gives up after ten seconds, which a busy machine could spend on the compile.
  await exec({ files: { '': BOTH_STREAMS, 'blob.bin': 'data:application/octet-stream;base64,/wA=' } });
  await exec({ files: { '': FAILING.trim() } });

  const tab = await browser.newPage();
  await tab.goto(`http://127.0.0.1:${(site.address() as AddressInfo).port}/`);
  async function run(id: string) {
    await tab.locator(`#${id} button`).click();
    const output = tab.locator(`#${id} codapi-output code`);
    await output.waitFor();
    return [await tab.locator(`#${id} codapi-status`).innerText(), await output.textContent()];
  }
  expect(await run('ok')).toEqual([expect.stringContaining('Done'), 'one\ntwo\nthree ff00\n']);
  expect(await run('failing')).toEqual([
    expect.stringContaining('Failed'),
    expect.stringMatching(/^error: Oops\nmain\.zig:2:5: /),
  ]);
}, 600_000);

test('answers the health check with CORS', async () => {
  const { status, headers } = await fetch(`${server.url}/v1/health`, { method: 'HEAD' });
  expect([status, headers.get('access-control-allow-origin')]).toEqual([200, '*']);
});

test('runs tests, and reports a compile error with its hint', async () => {
  expect(await (await exec({ command: 'test', files: { '': 'test {}' } })).json()).toEqual({
    id: expect.any(String),
    ok: true,
    duration: expect.any(Number),
    stdout: expect.stringContaining('All 1 tests passed'),
    stderr: '',
  });
  const old = await exec({ files: { '': 'pub fn main() void { _ = @import("std").io.getStdOut(); }' } });
  expect(await old.json()).toMatchObject({
    ok: false,
    stdout: '',
    stderr: expect.stringMatching(/error: [^]*\nhint: /),
  });
});

test('refuses what it does not have, and holds files to the same rules', async () => {
  expect(await problemDetail(exec({ sandbox: 'python', files: { '': '' } }), 404)).toContain(
    'sandbox "python"',
  );
  expect(await problemDetail(exec({ command: 'fmt', files: { '': '' } }), 404)).toContain('command "fmt"');
  expect(await problemDetail(exec({ files: {} }), 400)).toContain('main file');
  expect(await problemDetail(exec({ files: { '': '', '../a': '' } }), 400)).toContain('".." part');
});

test('a compile that outlasts the widget is answered with the reason, and goes on for the next try', async () => {
  const own = await startTestServer();
  onTestFinished(own.close);
  await own.client.check({ source: FAILING });
  const reply = await postJson(`${own.url}/v1/exec`, { ...DEFAULTS, files: { '': slowCompile('') } });
  expect(await reply.json()).toMatchObject({
    ok: false,
    stderr: expect.stringMatching(/^zigpen: No result within 9 s\. .* still .* Run it again/),
  });
  expect(await jobs(own.url, 'compile', 'running')).toBe(1);
});
