import { statSync } from 'node:fs';
import { resolve, win32 } from 'node:path';
import { fileName } from '../../../src-shared/api/file-kinds';
import { isInputError, InputError, messageOf } from '../../../src-shared/input-error';
import type { InputFile } from '../../../src-shared/runs/manifest';
import type { LocatedScenario } from '../../files/scenario-file';
import { phrases, reachPhrase } from '../figures/captions';
import { composeFigure } from '../figures/kit/compose';
import type { Drawing } from '../figures/kit/figure';
import { mapPanel } from '../figures/maps/map-panel';
import { suitedToTrack } from '../figures/maps/recentred';
import { targetsOnMap } from '../figures/maps/targets';
import { checkFile } from '../../simulation/runs/identity';
import { openSceneView } from '../../simulation/scene/view';
import { figure, paragraph, section, type Block } from './blocks';
import { FIGURE_PAGE } from './common-sections';

const MOST_HEIGHT_MM = 105;

/** A map of other terrain than was simulated would mislead. The recording is not on the map, and may have gone. */
function checkUnchanged({ scenario, folder }: LocatedScenario, inputs: readonly InputFile[]): void {
  const { waveform } = scenario.source;
  const stemOf = (path: string): string => win32.parse(path).name.toLowerCase();
  for (const { path, sha256 } of inputs) {
    if (waveform.kind === 'recording' && stemOf(path) === stemOf(waveform.path)) continue;
    const file = resolve(folder, path);
    if (!statSync(file, { throwIfNoEntry: false })?.isFile())
      throw new InputError(`${fileName(path)} is missing.`);
    if (checkFile(file, folder).sha256 !== sha256)
      throw new InputError(`${fileName(path)} has changed since the simulation.`);
  }
}

async function drawMap(located: LocatedScenario, note?: string): Promise<Drawing> {
  const view = await openSceneView(located);
  try {
    const { top } = located.scenario.layers[0];
    const [dem, { scene, projection }] = [view.map.dems[0], await suitedToTrack(view)];
    const about = phrases(
      note,
      top.kind === 'landform' && 'Synthetic terrain',
      top.roughness && 'roughness added',
      projection,
      reachPhrase(located.scenario),
    );
    const targets = await targetsOnMap(located.scenario, view, scene);
    const panel = { ...(await mapPanel(scene, 0, targets)), title: 'Elevation of the surface', note: about };
    const notes = dem ? [`Elevations above ${view.map.datum}`] : [];
    return await composeFigure({ panels: [panel], notes }, { ...FIGURE_PAGE, mostHeightMm: MOST_HEIGHT_MM });
  } finally {
    await view.close();
  }
}

/** The map is the one part that needs the input files. Without them the report says so, and goes on. */
export async function mapSection(
  located: LocatedScenario,
  inputs: readonly InputFile[],
  note?: string,
): Promise<{ blocks: Block[]; warnings: string[] }> {
  try {
    checkUnchanged(located, inputs);
    return { blocks: section('Map', [figure(await drawMap(located, note))]), warnings: [] };
  } catch (error) {
    const isUnreadable = /^(EACCES|EPERM|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? '');
    if (!isInputError(error) && !isUnreadable) throw error;
    // The rest of the message is advice for the author, and names folders on their computer.
    const cause = (isUnreadable ? 'an input file cannot be read.' : messageOf(error))
      .replace(`${located.fileName}: `, '')
      .split(/(?<=\.) (?=[A-Z])/)[0];
    const text = `The map is left out: ${cause} The rest of the report comes from the stored results, and is unaffected.`;
    return { blocks: section('Map', paragraph(text)), warnings: [text] };
  }
}
