// What a run that is already in a folder means for the next.
import { TABLE_REVISION } from '../../../src-shared/runs/manifest';
import type { LocatedScenario } from '../../files/scenario-file';
import { findManifest } from '../store/run';

/** Whether `whole` has every value of `part`. A run adds those that it chose itself. */
export function holds(whole: unknown, part: unknown): boolean {
  if (typeof part !== 'object' || part === null) return part === undefined || whole === part;
  if (typeof whole !== 'object' || whole === null) return false;
  if (Array.isArray(part) && (whole as unknown[]).length !== part.length) return false;
  return Object.entries(part).every(([key, value]) => holds((whole as Record<string, unknown>)[key], value));
}

/** A run from before the table's revision is finished as it was begun. Only `overwrite` makes a finished one anew. */
export function asBegun(located: LocatedScenario, folder: string, overwrite = false): LocatedScenario {
  const old = findManifest(folder);
  if (old?.physics === undefined || old.physics >= TABLE_REVISION) return located;
  const resumes = !overwrite || (old.status === 'unfinished' && holds(old.scenario, located.scenario));
  return resumes ? { ...located, physics: TABLE_REVISION - 1 } : located;
}
