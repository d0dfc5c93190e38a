import { lineAt } from '../radargrams/panes';
import type { Viewer } from '../radargrams/viewer.svelte';
import { fileName } from '../../src-shared/api/file-kinds';
import { ask } from '../dialogs/ask';
import { app } from '../shell/app.svelte';

/** The lines that an exported A-scan starts from: the selection, or else the one under the cursor. */
export function scanLines({ panes, selection, cursor, zoom }: Viewer): [number, number] {
  const at = cursor?.along ?? (zoom.along[0] + zoom.along[1]) / 2;
  const [first, last] = selection ?? [at, at];
  return [lineAt(panes[0], first), lineAt(panes[0], last)];
}

export function reportExport(file: string, warnings: string[]): void {
  if (warnings.length > 0) void ask(`Exported ${fileName(file)}`, warnings.join('\n\n'), ['OK']);
  else app.say(`Exported ${fileName(file)}`);
}
