import { wasi } from '@bjorn3/browser_wasi_shim';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KIB, LIMITS, MIB } from '../../common/schema/limits.ts';
import { createGuest, type Guest } from './guest.ts';

const BLOCK = new Uint8Array(MIB);

/** Writes until the disk is full, and gives the bytes that it took. */
function fill(guest: Guest, fd: number) {
  let total = 0;
  let written;
  while ((written = guest.write(fd, BLOCK)) > 0 && total <= LIMITS.fileBytes) total += written;
  expect(written).toBe(-wasi.ERRNO_NOSPC);
  return total;
}

test('a full disk gives a short write, then ENOSPC', () => {
  const guest = createGuest();
  const total = fill(guest, guest.create('big'));
  expect(total).toBeLessThan(LIMITS.fileBytes);
  expect(total).toBeGreaterThan(LIMITS.fileBytes - 16 * KIB);
  expect(guest.mkdir('more')).toBe(wasi.ERRNO_NOSPC);
  expect(guest.write(1, 'printing goes on')).toBe(16);
});

test('a deleted file holds its space until it is closed', () => {
  const guest = createGuest();
  const other = guest.create('other');
  const big = guest.create('big');
  fill(guest, big);
  guest.unlink('big');
  expect(guest.write(other, BLOCK)).toBeLessThan(KIB);
  guest.close(big);
  expect(guest.write(other, BLOCK)).toBe(MIB);
});

test('a rename that finds no space loses nothing', () => {
  const guest = createGuest();
  guest.write(guest.create('kept'), 'text');
  fill(guest, guest.create('big'));
  expect(guest.rename('kept', 'a-longer-name')).toBe(wasi.ERRNO_NOSPC);
  expect(guest.read(guest.open('kept'))).toBe('text');
  expect(guest.rename('kept', 'big')).toBe(0);
  expect(guest.read(guest.open('big'))).toBe('text');
});

test('a file cannot be stretched past the limit', () => {
  const guest = createGuest();
  const fd = guest.create('sparse');
  const far = 1n << 40n;
  expect(guest.call('fd_filestat_set_size', fd, far)).toBe(wasi.ERRNO_FBIG);
  expect(guest.call('fd_allocate', fd, 0n, far)).toBe(wasi.ERRNO_NOSPC);
  expect(guest.call('fd_pwrite', fd, ...guest.vector(guest.data, 1), far, guest.result)).toBe(
    wasi.ERRNO_NOSPC,
  );
});

test.each<[string, (guest: Guest, name: string) => number]>([
  ['folders', (guest, name) => guest.mkdir(name)],
  ['symlinks', (guest, name) => guest.symlink('x'.repeat(2000), name)],
  ['hard links', (guest, name) => guest.link('first', name)],
  [
    'empty files',
    (guest, name) => {
      const fd = guest.create(name);
      return fd < 0 ? -fd : guest.close(fd);
    },
  ],
])('a loop that makes %s ends with ENOSPC', (_, make) => {
  const guest = createGuest();
  guest.create('first');
  let errno = 0;
  for (let i = 0; errno === 0 && i < LIMITS.fileBytes / 256; i++)
    errno = make(guest, `${i}`.padEnd(100, '-'));
  expect(errno).toBe(wasi.ERRNO_NOSPC);
});

test('a loop of opens ends with EMFILE, and a closed descriptor is used again', () => {
  const guest = createGuest();
  const opened = Array.from({ length: 1024 }, () => guest.create('file'));
  expect(Math.max(...opened)).toBe(1023);
  expect(opened.at(-1)).toBe(-wasi.ERRNO_MFILE);
  expect(guest.create('new')).toBe(-wasi.ERRNO_MFILE);
  guest.close(500);
  expect(guest.open('new')).toBe(-wasi.ERRNO_NOENT);
  expect(guest.open('file')).toBe(500);
});

test('whatever a program does, removing it all gives all the space back', () => {
  const paths = ['a/a', 'a/b', 'b/a', 'b/b', 'a', 'b'];
  const path = fc.constantFrom(...paths);
  const action = fc.constantFrom(
    'write',
    'truncate',
    'mkdir',
    'rmdir',
    'unlink',
    'rename',
    'link',
    'symlink',
  );
  const freeSpace = (guest: Guest) => fill(guest, guest.create('probe'));
  const atStart = freeSpace(createGuest());
  const removeTree = (guest: Guest, name: string) => {
    if (guest.unlink(name) !== wasi.ERRNO_ISDIR) return;
    for (const child of ['a', 'b']) removeTree(guest, `${name}/${child}`);
    expect(guest.rmdir(name)).toBe(0);
  };

  const steps = fc.array(fc.tuple(action, path, path), { minLength: 100, maxLength: 200 });
  fc.assert(
    fc.property(steps, (script) => {
      const guest = createGuest();
      const opened: number[] = [];
      for (const [name, first, second] of script) {
        if (name === 'write') guest.write(opened[opened.push(guest.create(first)) - 1], 'some text');
        else if (name === 'truncate') opened.push(guest.open(first, wasi.OFLAGS_TRUNC));
        else guest[name](first, second);
      }
      for (const name of ['a', 'b']) removeTree(guest, name);
      for (const fd of opened) guest.close(fd);
      expect(freeSpace(guest)).toBe(atStart);
    }),
    { seed: 1, numRuns: 10 },
  );
});
