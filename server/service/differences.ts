import { isDeepStrictEqual } from 'node:util';
import { resultSchema, type Result } from '../../zig-runtime/schema/result.ts';

type Field = keyof Result;

/** Measurements differ between any two runs, and the exact bytes count under their stream's name. */
const UNCOMPARED: Field[] = ['timings', 'artifactBytes', 'stdoutBase64', 'stderrBase64'];
const FIELDS = (Object.keys(resultSchema.shape) as Field[]).filter((field) => !UNCOMPARED.includes(field));

/** Only where Zig itself prints an address: a number that the program prints in hexadecimal is output. */
const ADDRESS =
  /(?<=:(?:\d{1,9}|\?): )0x[0-9a-f]+(?= in )|(?<=\bmemory address )0x[0-9a-f]+|(?<=\bthread )\d+(?= panic)/g;

const withoutAddresses = (text: string): string => text.replace(ADDRESS, '');

function comparable(result: Result, field: Field): unknown {
  switch (field) {
    case 'stdout':
      return [result.stdout, result.stdoutBase64];
    case 'stderr': {
      const exact = result.stderrBase64 && atob(result.stderrBase64);
      return [exact === undefined, withoutAddresses(exact ?? result.stderr)];
    }
    case 'output':
      return result.output && withoutAddresses(result.output);
    case 'tests':
      return result.tests.map((test) => ({ ...test, output: withoutAddresses(test.output) }));
    default:
      return result[field];
  }
}

/** The fields that are not the same in all of `results`, in the order of a Result. */
export function differences(results: Result[]): Field[] {
  return FIELDS.filter((field) => {
    const [first, ...rest] = results.map((result) => comparable(result, field));
    return rest.some((other) => !isDeepStrictEqual(first, other));
  });
}
