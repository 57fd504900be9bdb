import type { Frame, Result, TestResult } from './result.ts';

export interface Trace {
  /** What its frames led to: "error.BadMove", "a leak". */
  title: string;
  frames: Frame[];
}

/** The code that calls `main` or a test, whose variables say nothing of a failure. */
export const isStartUp = (file: string): boolean =>
  file === 'std/start.zig' || file === 'compiler/test_runner.zig';

function failuresOf(
  { error, errorReturnTrace, stackTrace, leaks }: Result | TestResult,
  stopped: string,
): Trace[] {
  return [
    { title: error === null ? 'the error return trace' : `error.${error}`, frames: errorReturnTrace },
    { title: stopped, frames: stackTrace },
    ...leaks.map((frames) => ({ title: 'a leak', frames })),
  ];
}

/** Each trace of a result that has frames. The result repeats a test's panic and leaks, which are given once. */
export function tracesOf(result: Result): Trace[] {
  const stopped = result.status === 'panic' ? 'the panic' : 'where it stopped';
  const ofTests = result.tests.flatMap((test) =>
    failuresOf(test, stopped).map(({ title, frames }) => ({ title: `${title}, in ${test.name}`, frames })),
  );
  const repeated = new Set(ofTests.map(({ frames }) => JSON.stringify(frames)));
  const own = failuresOf(result, stopped).filter(({ frames }) => !repeated.has(JSON.stringify(frames)));
  const handled = (result.flow ?? []).map(({ error, path, handledAt }) => ({
    title: error === null ? 'a handled null' : `a handled error.${error}`,
    frames: [...path, handledAt],
  }));
  return [...ofTests, ...own, ...handled].filter(({ frames }) => frames.length > 0);
}
