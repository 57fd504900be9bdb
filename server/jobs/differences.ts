import { isDeepStrictEqual } from 'node:util';
import { comparableOutput, withoutAddresses } from '../../common/schema/comparable-output.ts';
import { resultSchema, type Result } from '../../common/schema/result.ts';
import { EMPTY_STDIN } from '../../zig-runtime/host/supervise.ts';

type Field = keyof Result;

/** Measurements differ between any two runs, and the exact bytes count under their stream's name. */
const UNCOMPARED: Field[] = ['timings', 'artifactBytes', 'stdoutBase64', 'stderrBase64'];
const FIELDS = (Object.keys(resultSchema.shape) as Field[]).filter((field) => !UNCOMPARED.includes(field));

function comparable(result: Result, field: Field): unknown {
  switch (field) {
    case 'stdout':
    case 'stderr':
      return comparableOutput(result, field);
    case 'output':
      return result.output && withoutAddresses(result.output);
    case 'tests':
      return result.tests.map((test) => ({ ...test, output: withoutAddresses(test.output) }));
    case 'notices':
      // It is advice on the input, which all the variants share.
      return result.notices.filter((notice) => !notice.startsWith(EMPTY_STDIN));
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
