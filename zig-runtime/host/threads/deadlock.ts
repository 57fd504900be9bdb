import type { CallSites } from '../../artifact/call-sites.ts';
import type { Ending } from '../events.ts';

export interface Waiter {
  /** Threads are counted in the order that they were spawned, and the main one is 0. */
  number: number;
  stack: number[];
  isOnSocket?: boolean;
}

/** Every thread waits, with no time limit, for another to wake it. */
export class Deadlock extends Error {
  readonly waiters: Waiter[];

  constructor(waiters: Waiter[]) {
    super();
    this.waiters = waiters;
  }
}

const NO_PEER = 'Nothing outside the program can reach its sockets, so start the other side in a thread.';

function nameThreads(numbers: number[]): string {
  if (numbers[0] === 0) return 'The main thread waits';
  return numbers.length > 1 ? `Threads ${numbers.join(', ')} wait` : `Thread ${numbers[0]} waits`;
}

export function describeDeadlock({ waiters }: Deadlock, sites: CallSites): Pick<Ending, 'message' | 'stack'> {
  const groups = new Map<string, { place: string; numbers: number[] }>();
  for (const { number, stack } of waiters.toSorted((a, b) => a.number - b.number)) {
    const own = sites.describeOwnPlace(stack);
    // Such as the threads of a pool that has no work for them.
    const place = own ? `at ${own}` : 'outside your code';
    const key = `${number === 0} ${place}`;
    groups.set(key, { place, numbers: [...(groups.get(key)?.numbers ?? []), number] });
  }
  const sentences = [...groups.values()].map(({ place, numbers }) => `${nameThreads(numbers)} ${place}.`);
  if (waiters.some(({ isOnSocket }) => isOnSocket)) sentences.push(NO_PEER);
  return {
    message: ['Deadlock: every thread is waiting, so none can wake another.', ...sentences].join(' '),
    stack: waiters.find(({ number }) => number === 0)?.stack ?? [],
  };
}
