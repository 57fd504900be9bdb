import { wasi } from '@bjorn3/browser_wasi_shim';
import { expect, test } from 'vitest';
import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import { createGuest, CWD, type Guest } from './guest.ts';

const filesOf = (texts: Record<string, string>) =>
  new Map(Object.entries(texts).map(([name, text]) => [name, utf8Encode(text)]));

function preopenedNames({ call, result, data, view, bytes }: Guest) {
  const names = [];
  for (let fd = CWD; call('fd_prestat_get', fd, result) === 0; fd++) {
    const length = view().getUint32(result + 4, true);
    call('fd_prestat_dir_name', fd, data, length);
    names.push(utf8Decode(bytes(data, length)));
  }
  return names;
}

test("a run changes its own copy of the caller's files", () => {
  const texts = { 'over.txt': 'original', 'data/cut.txt': 'original', 'gone.txt': 'original' };
  const files = filesOf(texts);
  const guest = createGuest({ files });
  guest.write(guest.open('over.txt'), 'XX');
  guest.call('fd_filestat_set_size', guest.open('data/cut.txt'), 6n);
  guest.unlink('gone.txt');
  expect(Object.keys(texts).map((name) => guest.read(guest.open(name)))).toEqual([
    'XXiginal',
    'origin',
    -wasi.ERRNO_BADF,
  ]);
  expect(files).toEqual(filesOf(texts));
});

test('paths stay within the root', () => {
  const guest = createGuest({ files: filesOf({ 'a.txt': 'mine' }) });
  for (const path of ['/work/a.txt', '../work/a.txt', '../../../work/a.txt', '/tmp/../work//./a.txt']) {
    expect(guest.read(guest.open(path))).toBe('mine');
  }
  expect(guest.open(import.meta.filename)).toBe(-wasi.ERRNO_NOENT);
});

test('each run has an empty /tmp', () => {
  expect(createGuest().create('/tmp/scratch')).toBeGreaterThan(CWD);
  expect(createGuest().open('/tmp/scratch')).toBe(-wasi.ERRNO_NOENT);
});

test('/dev holds the standard streams and the usual devices', () => {
  const guest = createGuest({ stdin: utf8Encode('abcdef') });
  expect([guest.read(0, 2), guest.read(guest.open('/dev/stdin'))]).toEqual(['ab', 'cdef']);
  guest.write(guest.create('/dev/stderr'), 'shown');
  expect(guest.write(guest.create('/dev/null'), 'dropped')).toBe(7);
  expect(guest.printed).toEqual({ stdout: '', stderr: 'shown' });
  expect([guest.read(guest.open('/dev/null')), guest.read(guest.open('/dev/zero'), 2)]).toEqual(['', '\0\0']);
  const random = guest.open('/dev/urandom');
  expect(guest.read(random)).not.toBe(guest.read(random));
});

test("libc finds /dev and /tmp, unless they would hide the program's own", () => {
  expect(preopenedNames(createGuest())).toEqual(['.', '/dev', '/tmp']);
  expect(preopenedNames(createGuest({ files: filesOf({ 'tmp/a.txt': '' }) }))).toEqual(['.', '/dev']);
});

test('a folder cannot move into itself, nor take files once it is removed', () => {
  const guest = createGuest({ files: filesOf({ 'a/b/c.txt': '' }) });
  expect(guest.rename('a', 'a/b/a')).toBe(wasi.ERRNO_INVAL);
  guest.mkdir('gone');
  guest.call('path_open', CWD, 0, ...guest.put('gone'), wasi.OFLAGS_DIRECTORY, 0n, 0n, 0, guest.result);
  const gone = guest.view().getUint32(guest.result, true);
  expect(guest.rmdir('gone')).toBe(0);
  expect(guest.open('new.txt', wasi.OFLAGS_CREAT, gone)).toBe(-wasi.ERRNO_NOENT);
});

test('a name that is not UTF-8 is refused, not altered', () => {
  expect(createGuest().open(Uint8Array.of(0x61, 0xff), wasi.OFLAGS_CREAT)).toBe(-wasi.ERRNO_ILSEQ);
});

test('stdout can be moved to a file, as freopen does', () => {
  const guest = createGuest();
  expect(guest.call('fd_renumber', guest.create('out.txt'), 1)).toBe(0);
  expect(guest.call('fd_renumber', 1, 1)).toBe(0);
  guest.write(1, 'to the file');
  expect([guest.printed.stdout, guest.read(guest.open('out.txt'))]).toEqual(['', 'to the file']);
});
