import { z } from 'zod';
import { REPLAY_STEPS } from './limits.ts';
import type { Input, Program } from './program.ts';
import { resultSchema, variableSchema } from './result.ts';

export const stepRangeSchema = z.object({
  from: z.int().optional().describe('The first step to give. Below 0 counts from the end. Default: 0.'),
  count: z.int().min(0).max(REPLAY_STEPS.most).optional().describe(`Default: ${REPLAY_STEPS.usual}.`),
});

export const replayStepSchema = z
  .object({
    index: z.int(),
    file: z.string(),
    line: z.int(),
    function: z.string(),
    depth: z.int().describe("How many of the user's own calls it is inside: 0 in `main` or a test."),
    variables: z.array(variableSchema).describe('Of its function, before the statement runs.'),
  })
  .meta({ id: 'ReplayStep' });

export const replayReplySchema = z
  .object({
    result: resultSchema,
    total: z.int().describe("The run's steps. If any cannot be replayed, the result has a notice."),
    steps: z.array(replayStepSchema),
  })
  .meta({ id: 'ReplayReply' });

export type StepRange = z.infer<typeof stepRangeSchema>;
export type ReplayRequest = Program & Input & StepRange;
export type ReplayStep = z.infer<typeof replayStepSchema>;
export type Replayed = Pick<ReplayReply, 'total' | 'steps'>;
export type ReplayReply = z.infer<typeof replayReplySchema>;
