// The worker's side of a replay.
import { utf8Encode } from '../../../common/text/bytes.ts';
import type { Post } from '../journal.ts';
import { loadSubject, Pass, type Prepare, type Subject } from './pass.ts';
import type { ReplayJob, ReplayMessage } from './protocol.ts';
import { readState } from './read-state.ts';
import { findLastChange, findWriter, listSteps, search } from './searches.ts';
import { survey } from './survey.ts';

const KEPT_SUBJECTS = 4;
const subjects = new Map<string, Subject>();

export async function answerReplay(
  wasm: Uint8Array,
  { key, tape, question }: ReplayJob,
  post: Post,
  prepare: Prepare,
): Promise<void> {
  const subject = subjects.get(key) ?? (await loadSubject(wasm));
  subjects.set(key, subject);
  if (subjects.size > KEPT_SUBJECTS) subjects.delete(subjects.keys().next().value!);
  const send = (message: ReplayMessage): void => post(utf8Encode(JSON.stringify(message)));
  const newPass = (): Pass => new Pass(subject, tape, prepare);

  function answer(): Promise<unknown> {
    switch (question.kind) {
      case 'survey':
        return survey(newPass(), question, (reached) => send({ reached }));
      case 'steps':
        return listSteps(newPass(), question.from, question.count);
      case 'state':
        return readState(newPass(), question.index, question.total);
      case 'search':
        return search(newPass(), question, question.total);
      case 'lastChange':
        return findLastChange(newPass, question);
      case 'writer':
        return findWriter(newPass(), question.byte);
    }
  }
  send({ reached: 0 });
  send({ answer: await answer() });
}
