import type { ReleaseStatus } from '../../common/schema/replies.ts';
import { findRelease, RELEASES } from '../../releases/table.ts';
import type { Pen, PenProgram, PenVariant } from './pen.ts';

export type ServedRelease = Pick<ReleaseStatus, 'id' | 'version'>;

/** What the page assumes until the server has said which releases it serves. */
export const ALL_RELEASES: { releases: readonly ServedRelease[]; latest: string } = {
  releases: RELEASES,
  latest: RELEASES[0]!.id,
};

/** Whether the server decides which release this is. */
export const isUnpinned = ({ zig }: PenProgram): boolean => zig === 'auto' || zig === 'latest';

/** The pen with `auto` and `latest` replaced by the release that each stands for now, where that is known. */
export const pinned = (pen: Pen, releaseOf: (variant: PenVariant) => string | undefined): Pen => ({
  ...pen,
  variants: pen.variants.map((variant) => {
    const used = isUnpinned(variant.program) && releaseOf(variant);
    return used
      ? { ...variant, program: { ...variant.program, zig: findRelease(used)?.id ?? used } }
      : variant;
  }),
});
