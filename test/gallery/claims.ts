import { expect } from 'vitest';

const has = (text) => expect.stringContaining(text);
const frameAt = (file, code) => expect.objectContaining({ file, sourceLine: has(code) });
const holding = (values) =>
  expect.objectContaining({
    variables: expect.arrayContaining(
      Object.entries(values).map(([name, value]) => expect.objectContaining({ name, value })),
    ),
  });

const prints = (stdout, rest = {}) => ({ status: 'exited', exitCode: 0, stdout, ...rest });
const exits = (exitCode, stderr) => ({ status: 'exited', exitCode, stderr });
const fails = (error, rest = {}) => ({ status: 'error', exitCode: 1, error, ...rest });
const panics = (panic, rest = {}) => ({ status: 'panic', exitCode: 134, panic: has(panic), ...rest });
const rejects = (message) => ({ status: 'compile_error', diagnostics: [{ message: has(message) }] });
const tests = (...results) => ({ tests: results });
const all = (count, outcome) => Array(count).fill(outcome);

const MOVES = 'you play rock\nyou play paper\n';
const AGE_ERRORS = expect.stringMatching(/^(?:may be (?:Overflow|InvalidCharacter|TooOld)\n){3}age 42\n$/);
const SUM = 'sum: 900000\n';
const ERROR_SIZES = 'with u8: 4 bytes\nwith u64: 16 bytes\nwith *u8: 16 bytes\n';
const OPTIONAL_SIZES = 'with u8: 2 bytes\nwith u64: 16 bytes\nwith *u8: 8 bytes\n';
const CLEANED = 'info: cleaning up\n';
const NOT_INDEXED = rejects("type '?[10]u32' does not support indexing");
const NO_SET = [
  rejects("expected type expression, found '!'"),
  rejects("expected type 'bool', found 'type'"),
];
const NO_ENUM = rejects('expected return type of main');
const SHADOWS = rejects("capture 'user' shadows");
const NO_SIZE = rejects('missing struct field: bytes');
const SWAPPED = rejects("expected type 'main.UserId', found 'main.OrderId'");
const BAD_DEFAULT = rejects('bad default port: Privileged');
const BAD_TABLE = fails('InvalidCharacter', {
  errorReturnTrace: expect.arrayContaining([frameAt('tools/generate.zig', 'parseInt')]),
  steps: expect.arrayContaining([expect.objectContaining({ name: has('status'), status: 'skipped' })]),
});
const ORDERS = 'tea: ordered\nunicorn: Rejected\na-very-long-name: Rejected\n';
const ORIGINS = ['stock.zig', 'main.zig'].map((file) => ({
  error: 'Rejected',
  origin: frameAt(file, 'return error.Rejected'),
}));

/** What each example's text says will happen: by example and input, one outcome for each variant. */
export const CLAIMS = {
  'error-or-optional': {
    'A bad move': [
      fails('BadMove', {
        stdout: MOVES,
        errorReturnTrace: [
          { function: 'parseMove', line: 9, column: 5 },
          { function: 'main', line: 18, column: 22 },
        ],
      }),
      fails('BadMove', { stdout: MOVES, errorReturnTrace: [{ function: 'main', line: 18, column: 45 }] }),
    ],
    'Good moves': all(2, prints(`${MOVES}you play scissors\n`)),
  },
  'hello-world': { 'No input': [prints('Hello, world!\n')] },
  'error-or-panic': {
    'A bad move': [
      prints(`${MOVES}you play scissors\n`, { stderr: 'warning: skipping lizard: BadMove\n' }),
      panics('bad move', {
        stdout: MOVES,
        stackTrace: expect.arrayContaining([frameAt('main.zig', '@panic')]),
      }),
    ],
    'Good moves': all(2, prints(`${MOVES}you play scissors\n`)),
  },
  'not-found': {
    'One is missing': [
      prints('venus is planet 2\npluto is not listed\nearth is planet 3\n'),
      fails('NotFound', { stdout: 'venus is planet 2\n' }),
      prints(has('pluto is planet 0\n')),
    ],
    'All are there': all(3, prints('venus is planet 2\nearth is planet 3\n')),
  },
  'not-found-or-invalid': {
    'Invalid UTF-8': [fails('InvalidUtf8'), prints('636166e9: plain ASCII\n')],
    'Found and not found': all(2, prints('636166c3a9: found é\n746561: plain ASCII\n')),
  },
  'need-the-reason': {
    'A slow host': [prints('slow: 200\n'), fails('NoAnswer')],
    'A closed host': [fails('Refused'), fails('NoAnswer')],
    'A quick host': all(2, prints('quick: 200\n')),
  },
  'library-or-application': {
    'Three mistakes': [
      prints('ff8800: start with #\n#f80: give six digits\n#ff88zz: use 0-9 and a-f\n'),
      prints('ff8800: { 0, 0, 0 }\n#f80: { 0, 0, 0 }\n#ff88zz: { 0, 0, 0 }\n'),
    ],
    'A good colour': all(2, prints('#ff8800: { 255, 136, 0 }\n')),
  },
  cost: {
    'Five million calls': [ERROR_SIZES, OPTIONAL_SIZES, ERROR_SIZES, OPTIONAL_SIZES].map((sizes) =>
      prints(SUM + sizes),
    ),
    'Not a number': [
      ...all(2, fails('InvalidCharacter', { stderr: has('main.zig') })),
      ...all(2, fails('InvalidCharacter', { errorReturnTrace: [] })),
    ],
  },
  'null-or-empty': {
    'Too many': [NOT_INDEXED, panics('index out of bounds'), fails('OutOfMemory')],
    'Some and none': [NOT_INDEXED, ...all(2, prints('12: { 2, 3, 4, 6 }\n13: {  }\n'))],
  },
  'error-sets': {
    'Too old': all(4, fails('TooOld')),
    'A good age': [...all(3, prints(AGE_ERRORS)), prints('may be anything\nage 42\n')],
  },
  'error-union-variable': {
    'Too large': [...NO_SET, fails('Overflow')],
    'Small numbers': [...NO_SET, prints('the last is 9\n')],
  },
  'exit-codes': {
    'A bad port': [
      fails('InvalidCharacter', { stderr: has(CLEANED) }),
      exits(65, CLEANED),
      exits(65, ''),
      NO_ENUM,
    ],
    'No argument': [fails('Usage', { stderr: has('main.zig') }), exits(64, CLEANED), exits(64, ''), NO_ENUM],
    'A good port': [...all(3, exits(0, 'info: port 8080\n')), NO_ENUM],
  },
  unwrap: {
    'Not set': [prints('who is there?\n'), prints('hello, stranger\n'), panics('attempt to use null value')],
    Set: all(3, prints('hello, ziggy\n')),
  },
  'unwrap-several': {
    'One is missing': [SHADOWS, ...all(2, fails('NotSet'))],
    'Both are set': [SHADOWS, ...all(2, prints('ziggy@moon\n'))],
  },
  'error-details': {
    'A stray 2': [
      fails('NotABit', { stdout: '', stderr: has('rolling back') }),
      fails('NotABit', { stdout: 'bad column 4\n', stderr: has('rolling back') }),
      prints('bad column 4\n', { stderr: '' }),
    ],
    'Only bits': all(3, prints('3 ones\n', { stderr: '' })),
  },
  'std-diagnostics': {
    'Too many legs': [
      fails('Overflow', { stdout: '3:17\n' }),
      fails('ParseZon', { stdout: "pet.zon:3:13: error: type 'u8' cannot represent value\n" }),
    ],
    'Four legs': all(2, prints('Milli: 4 legs\n')),
  },
  'error-origin': {
    'Two rejections': [
      prints(ORDERS, { stderr: '', flow: ORIGINS }),
      prints(ORDERS, { stderr: expect.stringMatching(/^stock\.zig:9:5.*\nmain\.zig:5:24/s) }),
    ],
    'In stock': all(2, prints('tea: ordered\n', { stderr: '' })),
  },
  'test-context': {
    'The tests': [
      tests({ status: 'fail', output: '' }, { status: 'pass' }),
      tests({ status: 'fail', output: 'year: 2000\n' }, { status: 'pass', output: '' }),
    ],
  },
  'free-on-error': {
    'The tests': [
      tests(
        { status: 'pass' },
        { status: 'leak', leaks: [expect.arrayContaining([frameAt('main.zig', 'gpa.alloc')])] },
      ),
      ...all(2, tests({ status: 'pass' }, { status: 'pass' })),
    ],
  },
  'bad-states': {
    'A cached file': [panics('attempt to use null value'), NO_SIZE, prints('512 bytes\n0 bytes\n')],
    'Other files': [prints('512 bytes\nwaiting\n'), NO_SIZE, prints('512 bytes\nwaiting\n')],
  },
  'distinct-ids': {
    'Order 1042': [
      exits(0, 'info: user 1042 cancels order 7\n'),
      SWAPPED,
      exits(0, 'info: user 7 cancels order 1042\n'),
    ],
    'Not an id': [fails('InvalidCharacter'), SWAPPED, fails('InvalidCharacter')],
  },
  'comptime-validation': {
    'No port': [fails('Privileged'), BAD_DEFAULT],
    'Port 8080': [prints('port 8080\n'), BAD_DEFAULT],
  },
  'unknown-enum-values': {
    'An unknown opcode': [
      panics('invalid enum value'),
      fails('UnknownOpcode'),
      prints('pong\nskipped 9\nbye\n'),
    ],
    'Known opcodes': all(3, prints('pong\nbye\n')),
  },
  'catch-unreachable': {
    'A broken promise': [
      ...all(2, panics('attempt to unwrap error: InvalidCharacter')),
      { panic: null, diagnostics: [] },
    ],
    'A kept promise': all(3, prints('10 is 10\n')),
  },
  configuration: {
    'Not set': [
      exits(0, 'warning(config): PORT is not set; using 8080\ninfo: listening on 8080\n'),
      fails('MissingPort', { stderr: has('error(config): PORT must be set\n') }),
    ],
    'A typo': all(2, fails('InvalidCharacter')),
    Set: all(2, exits(0, 'info: listening on 3000\n')),
  },
  'data-file': {
    'No input': [
      prints('motto: Errors are values.\n'),
      rejects('failed opening "motto.txt"'),
      prints('motto: Errors are values.\n'),
      fails('FileNotFound'),
    ],
  },
  'modules-and-options': {
    'A bad roll': [
      fails('NotARoll', { errorReturnTrace: [{ file: 'dice.zig' }, { file: 'main.zig' }] }),
      prints('2d6: up to 12\nignoring twenty\n1d20: up to 20\n'),
    ],
    'Good rolls': all(2, prints('2d6: up to 12\n1d20: up to 20\n')),
  },
  'c-return-codes': {
    'A wrong letter': [fails('BadLetter'), fails('NotANumeral')],
    'An empty numeral': [fails('Empty'), fails('NotANumeral')],
    'Good numerals': all(2, prints('XIV is 14\nIX is 9\n')),
  },
  'two-releases': {
    'No input': [
      prints('', { zig: '0.16.0', stderr: has('Double free detected') }),
      panics('double free of', { zig: '0.17.1' }),
    ],
  },
  'package-errors': {
    'An unknown unit': ['UnknownUnit', 'BadSetting'].map((error) =>
      fails(error, {
        errorReturnTrace: expect.arrayContaining([frameAt('duration/duration.zig', 'try secondsIn')]),
      }),
    ),
    'Good durations': all(2, prints('5400 s\n5 s\n')),
  },
  'generated-code': {
    'A missing page': [
      fails('NotFound', { errorReturnTrace: [{ sourceLine: has('code == 404') }, { file: 'src/main.zig' }] }),
      BAD_TABLE,
    ],
    'Good codes': [prints('200 is fine\n204 is fine\n'), BAD_TABLE],
  },
  'c-library': {
    'Too much': [fails('NoFunds', { stdout: 'paid 70\n' }), prints('paid 70\npaid 50\n')],
    Enough: all(2, prints('paid 70\npaid 30\n')),
  },
  'values-or-diagnostics': {
    'A port too large': [
      fails('Overflow', {
        errorReturnTrace: expect.arrayContaining([holding({ number: '2', key: '"port"', text: '"80800"' })]),
      }),
      fails('Overflow', { stderr: has('error: 2: bad port\n') }),
    ],
    'All in range': all(2, exits(0, has('info: 3: retries is 3\n'))),
  },
  'missing-errdefer': { 'The tests': all(2, tests({ status: 'pass' })) },
  'disk-full': { 'Room on the disk': all(2, exits(0, 'info: saved 7 bytes\n')) },
};
