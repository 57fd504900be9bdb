import { placeText } from '../../common/failures/failure-text.ts';
import type { Failure, FailureKind } from '../../common/schema/failure.ts';
import type { Reached } from '../artifact/probes.ts';

export interface Plan {
  total: number;
  places: number;
  /** Every place comes before any is repeated. */
  points: Iterable<Failure>;
}

const countOf = ({ runs }: Reached): number => runs.reduce((total, { count }) => total + count, 0);

/** The first, the last, and then ever finer halves, so that any start of the order spreads over a long loop. */
function* spread(count: number): Generator<number> {
  yield 1;
  if (count > 1) yield count;
  for (let step = 2 ** Math.ceil(Math.log2(count)); step > 1; step /= 2)
    for (let index = step / 2; index < count - 1; index += step) yield index + 1;
}

/** Each error is tried once at a place, and each occurrence once. */
function* pointsAt(reached: Reached): Generator<Failure> {
  const { kind, file, line, column, runs } = reached;
  const errorsAt = (occurrence: number): (string | null)[] =>
    runs.find(({ count }) => (occurrence -= count) <= 0)!.errors;
  const otherErrors = furtherErrors(reached);
  for (const occurrence of spread(countOf(reached))) {
    const point = { kind, file, line, column, occurrence, error: errorsAt(occurrence)[0] ?? null };
    yield point;
    if (kind === 'allocation') yield { ...point, persists: true };
    const other = otherErrors.shift();
    if (other) yield { ...point, ...other };
  }
  for (const other of otherErrors) yield { kind, file, line, column, ...other };
}

function furtherErrors({ runs }: Reached): Pick<Failure, 'occurrence' | 'error'>[] {
  const firstAt = new Map<string | null, number>();
  let occurrence = 1;
  for (const { count, errors } of runs) {
    for (const error of errors.slice(1)) if (!firstAt.has(error)) firstAt.set(error, occurrence);
    occurrence += count;
  }
  return [...firstAt].map(([error, first]) => ({ error, occurrence: first }));
}

function* inTurn(sources: Iterator<Failure>[]): Generator<Failure> {
  while (sources.length > 0) {
    const left: typeof sources = [];
    for (const source of sources) {
      const { done, value } = source.next();
      if (done) continue;
      left.push(source);
      yield value;
    }
    sources = left;
  }
}

export function planPoints(reached: Reached[], kinds: readonly FailureKind[]): Plan {
  // The programs of a project may share code, and each counts its own occurrences.
  const byPlace = new Map<string, Reached>();
  for (const each of reached.filter(({ kind }) => kinds.includes(kind))) {
    const key = `${each.kind} ${placeText(each)}`;
    if (!byPlace.has(key) || countOf(byPlace.get(key)!) < countOf(each)) byPlace.set(key, each);
  }
  const places = [...byPlace.values()];
  const sizeOf = (place: Reached): number =>
    countOf(place) * (place.kind === 'allocation' ? 2 : 1) + furtherErrors(place).length;
  return {
    total: places.reduce((total, place) => total + sizeOf(place), 0),
    places: places.length,
    points: inTurn(places.map(pointsAt)),
  };
}
