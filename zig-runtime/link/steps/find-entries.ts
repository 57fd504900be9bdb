// Finds where each statement of a function starts to run.
//
// Zig gives an instruction the position that it set last. So an empty `else`, a prong's capture and the code after a
// block all seem to be of the statement written before them, and a `return` seems to come after its defers. A
// statement therefore starts at only one of the pieces that have its position, once for each copy of its code.
import { follows, walk, type Loop, type Piece } from './pieces.ts';
import { isDeferred, type Statement } from './statements.ts';

const LOOP_BYTES = 2;
const JUMPS = ['return', 'break', 'continue'];

export interface Entry {
  at: number;
  statement: Statement;
}

/** Where in one function, or one inlined call, each piece is. */
export type Positions = Map<Piece, { statement: Statement; position: number }>;

const ancestorsOf = (statement: Statement | undefined): Statement[] =>
  statement ? [statement, ...ancestorsOf(statement.parent)] : [];

/** The `defer`s and `errdefer`s that were declared before a statement in its blocks, in that order. */
export const pendingAt = (statement: Statement): Statement[] =>
  ancestorsOf(statement)
    .reverse()
    .flatMap(
      (each) => each.parent?.children.filter((d) => isDeferred(d) && d.range[0] < each.range[0]) ?? [],
    );

export const deferredBy = (statement: Statement): Statement | undefined =>
  ancestorsOf(statement).findLast(isDeferred);

/** Whether they are in different arms of one `if` or `switch`. */
function areExclusive(a: Statement, b: Statement): boolean {
  const others = ancestorsOf(b).filter(({ isArm }) => isArm);
  return ancestorsOf(a).some(
    (arm) => arm.isArm && others.some((other) => other !== arm && other.parent === arm.parent),
  );
}

function compare(a: number[], b: number[]): number {
  const at = a.findIndex((value, index) => value !== b[index]);
  return at < 0 ? 0 : a[at]! - b[at]!;
}

export function findEntries(body: Statement, positions: Positions, loops: Loop[]): Entry[] {
  const entries: Entry[] = [];
  const deferStarts = new Map<Piece, Statement>();
  const placed = new Map<Statement, Piece>();
  const returns: [Entry, Piece][] = [];
  const statementOf = (piece: Piece): Statement | undefined => positions.get(piece)?.statement;

  /** The code of `own` that runs on from `start`. */
  const runFrom = (start: Piece, own: Set<Piece>): Piece[] =>
    [...walk(start, 'successors', (next) => own.has(next) || !positions.has(next))].filter((each) =>
      own.has(each),
    );

  const weightOf = (run: Piece[]): number[] => [
    Number(run.some(({ calls }) => calls > 0)),
    new Set(run.filter(({ isNeutral }) => !isNeutral).map((piece) => positions.get(piece)!.position)).size,
  ];

  function runsIntoOtherArm(piece: Piece, statement: Statement): boolean {
    for (let next: Piece | undefined = piece; next?.runsOn;) {
      next = next.successors[0];
      const other = next && statementOf(next);
      if (other && other !== statement) return areExclusive(statement, other);
    }
    return false;
  }

  /** A true `return` leads to nothing but deferred code, and the statements that it is part of. */
  function goesOn(start: Piece, statement: Statement): boolean {
    const isOther = (other = statement): boolean =>
      !deferredBy(other) && !ancestorsOf(statement).includes(other);
    const reached = walk(start, 'successors', (next) => !isOther(statementOf(next)));
    return [...reached].some(({ successors }) => successors.some((next) => !reached.has(next)));
  }

  /** `before` is the start of the statement before it, and `rivals` are those of the arms before its own. */
  function choose(
    statement: Statement,
    pieces: Piece[],
    before: Piece | undefined,
    rivals: Piece[],
  ): Piece | undefined {
    const own = new Set(pieces);
    const earliest = pieces.reduce((least, { order }) => Math.min(least, order), Infinity);
    const isJump = JUMPS.includes(statement.kind);
    const candidates = pieces.filter(
      (piece) =>
        !follows(piece, own, earliest) &&
        !rivals.some((rival) => follows(piece, new Set([rival]), rival.order)),
    );
    const rankOf = (piece: Piece): number[] => [
      Number(!before || piece === before || follows(piece, new Set([before]), before.order)),
      Number(!runsIntoOtherArm(piece, statement)),
      Number(statement.kind !== 'return' || !goesOn(piece, statement)),
      statement.kind === 'break' ? -piece.loopDepth : 0,
      ...weightOf(statement.kind === 'break' || statement.kind === 'continue' ? [] : runFrom(piece, own)),
      -piece.order,
    ];
    if (candidates.length > 1) {
      const ranks = new Map(candidates.map((piece) => [piece, rankOf(piece)]));
      candidates.sort((a, b) => compare(ranks.get(b)!, ranks.get(a)!));
    }
    const hasCode = isJump || statement.loop || pieces.some(({ isNeutral }) => !isNeutral);
    return hasCode || statement.children.length > 0 ? candidates[0] : undefined;
  }

  /** Deferred code is compiled again for each way out of its scope, and an inline prong for each value. */
  function copiesOf(statement: Statement, pieces: Piece[]): Piece[][] {
    const own = new Set(pieces);
    const isEntered = (piece: Piece): boolean =>
      [...walk(piece, 'predecessors', (before) => !positions.has(before))].some(
        ({ predecessors, order }) =>
          order === 0 || predecessors.some((before) => positions.has(before) && !own.has(before)),
      );
    const runs = pieces.filter(isEntered).map((start) => runFrom(start, own));
    const [most = []] = runs.map(weightOf).sort((a, b) => compare(b, a));
    const whole = runs.filter((run) =>
      isDeferred(statement) ? compare(weightOf(run), most) === 0 : weightOf(run)[1]! > 0,
    );
    const starts = new Set(whole.map(([start]) => start));
    return whole
      .filter((run) => !run.some((piece, index) => index > 0 && starts.has(piece)))
      .map((run) => run.sort((a, b) => a.order - b.order));
  }

  /** An inline loop's body begins again where its first position comes back. */
  function roundsOf(loop: Statement, pieces: Piece[]): Piece[][] {
    const isInBody = (piece: Piece): boolean => statementOf(piece) !== loop && !piece.isNeutral;
    const rounds: Piece[][] = [[]];
    let [first, last]: (number | undefined)[] = [];
    for (const piece of pieces) {
      if (isInBody(piece)) {
        const { position } = positions.get(piece)!;
        if (position === first && last !== first) rounds.push([]);
        [first, last] = [first ?? position, position];
      }
      rounds.at(-1)!.push(piece);
    }
    return rounds;
  }

  /** A `for` starts before its loop, and so is tested again where that repeats. Each round of a `while` passes its start. */
  function addRepeats(statement: Statement, pieces: Piece[], start: Piece): void {
    const firstIn = (loop: Loop): Piece | undefined =>
      pieces.find(({ at, isNeutral }) => !isNeutral && loop.start < at! && at! < loop.end);
    const loop = loops.find((each) => each.start > start.at! && firstIn(each));
    if (loop && statementOf(firstIn(loop)!) === statement)
      entries.push(...loop.repeats.map((at) => ({ at, statement })));
  }

  /** `while (true)` has no code, and may share its first piece with a loop inside it. */
  function startOfBareLoop(start: Piece): number {
    const inner = ancestorsOf(statementOf(start));
    const around = loops.filter((loop) => loop.start < start.at! && start.at! < loop.end);
    const isShared = entries.some(
      ({ at, statement }) => at === start.at && statement.loop && inner.includes(statement),
    );
    const startsAlike =
      around.length > 1 &&
      ![...positions.keys()].some(
        ({ at, isNeutral }) => !isNeutral && around.at(-2)!.start < at! && at! < start.at!,
      );
    return isShared && startsAlike ? around.at(-2)!.start + LOOP_BYTES : start.at!;
  }

  /** Gives where this copy of the statement starts. `pieces` are those of it and of its descendants, in order. */
  function placeOne(
    statement: Statement,
    pieces: Piece[],
    before: Piece | undefined,
    rivals: Piece[],
  ): Piece | undefined {
    const byChild = new Map<Statement | undefined, Piece[]>();
    for (const piece of pieces) {
      const child = ancestorsOf(statementOf(piece)).find(({ parent }) => parent === statement);
      if (!byChild.has(child)) byChild.set(child, []);
      byChild.get(child)!.push(piece);
    }
    const isBlock = statement.kind === 'block' || statement.kind === 'copies';
    const starts: Piece[] = [];
    const arms: Piece[] = [];
    for (const child of statement.children) {
      if (!byChild.has(child)) continue;
      const previous = isBlock ? (starts.at(-1) ?? before) : undefined;
      const start = place(
        child,
        byChild.get(child)!,
        previous,
        child.isArm ? [...rivals, ...arms.slice(-1)] : rivals,
      );
      if (start) starts.push(start);
      if (start && child.isArm) arms.push(start);
    }
    if (isBlock) return starts[0];
    // The branch into a loop is not part of its rounds.
    const own = (byChild.get(undefined) ?? []).filter(({ isNeutral }) => !(isNeutral && statement.loop));
    const start = choose(statement, [...own, ...starts], before, rivals);
    if (!start) return undefined;
    const isBare = statement.loop === 'runtime' && !own.includes(start);
    entries.push({ at: isBare ? startOfBareLoop(start) : start.at!, statement });
    if (isDeferred(statement)) deferStarts.set(start, statement);
    else placed.set(statement, start);
    if (statement.kind === 'return') returns.push([entries.at(-1)!, start]);
    if (statement.loop === 'runtime') addRepeats(statement, pieces, start);
    return start;
  }

  function place(
    statement: Statement,
    pieces: Piece[],
    before: Piece | undefined,
    rivals: Piece[],
  ): Piece | undefined {
    if (statement.kind === 'idle') return undefined;
    if (statement.loop === 'inline')
      return roundsOf(statement, pieces).map((round) => placeOne(statement, round, undefined, []))[0];
    if (!isDeferred(statement) && statement.kind !== 'copies')
      return placeOne(statement, pieces, before, rivals);
    for (const copy of copiesOf(statement, pieces)) placeOne(statement, copy, undefined, []);
    return undefined;
  }

  place(body, [...positions.keys()], undefined, []);

  /** `break`, `continue` and a bare `return` leave no position where defers follow them, so they start with those. */
  function placeBareJump(jump: Statement): void {
    const defer = pendingAt(jump).findLast(({ kind }) => kind === 'defer');
    const sibling = jump.parent!.children.findLast(
      (each) => each.range[0] < jump.range[0] && placed.has(each),
    );
    const previous =
      jump.parent!.kind === 'block' && sibling
        ? sibling
        : ancestorsOf(jump.parent).find((each) => placed.has(each));
    if (!defer || !previous) return;
    const isOfPrevious = (piece: Piece): boolean =>
      previous === sibling
        ? ancestorsOf(statementOf(piece)).includes(previous)
        : statementOf(piece) === previous;
    const isPassed = (piece: Piece): boolean =>
      !positions.has(piece) || (piece.isNeutral && !deferStarts.has(piece));
    const isDeferredCode = (piece: Piece): boolean =>
      isPassed(piece) || deferredBy(statementOf(piece)!) !== undefined;
    // A `try` runs the same defers, but then comes back to its own position.
    const comesBack = (start: Piece): boolean =>
      [...walk(start, 'successors', isDeferredCode)].some(({ successors }) =>
        successors.some((next) => !isPassed(next) && isOfPrevious(next)),
      );
    const copies = [
      ...walk(placed.get(previous)!, 'successors', (next) => isPassed(next) || isOfPrevious(next)),
    ]
      .flatMap(({ successors }) =>
        successors.filter((next) => deferStarts.get(next) === defer && !taken.has(next) && !comesBack(next)),
      )
      .sort((a, b) => a.order - b.order);
    const start = previous === sibling ? copies.at(-1) : copies[0];
    if (!start) return;
    taken.add(start);
    entries.push({ at: start.at!, statement: jump });
  }

  const taken = new Set<Piece>();
  const statements = [body];
  for (const statement of statements) statements.push(...statement.children.filter(({ parent }) => parent));
  for (const statement of statements.sort((a, b) => a.range[0] - b.range[0]))
    if (JUMPS.includes(statement.kind) && !placed.has(statement)) placeBareJump(statement);

  // A `return` with nothing to compute has no code before its defers.
  for (const [entry, start] of returns) {
    const pending = pendingAt(entry.statement);
    const isPending = (piece: Piece): boolean =>
      !positions.has(piece) || ancestorsOf(statementOf(piece)).some((each) => pending.includes(each));
    if (pending.length === 0) continue;
    for (const piece of walk(start, 'predecessors', isPending))
      if (pending.includes(deferStarts.get(piece)!)) entry.at = Math.min(entry.at, piece.at!);
  }
  return entries;
}
