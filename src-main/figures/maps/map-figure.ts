import { InputError } from '../../../src-shared/input-error';
import type { Run } from '../../store/run';
import { instrumentNote, interfaceName, phrases } from '../captions';
import type { Figure } from '../kit/figure';
import { mapPanel, type MapScene } from './map-panel';

export async function mapFigure(run: Run, scene: MapScene, layer: number): Promise<Figure> {
  const { scenario } = run.manifest;
  if (layer >= scenario.layers.length) {
    throw new InputError(
      `${run.folder} has no layer ${layer}. Choose from 0 to ${scenario.layers.length - 1}.`,
    );
  }
  const { top } = scenario.layers[layer];
  const [surface, dem] = [scene.map.dems[0], scene.map.dems[layer]];
  const source =
    top.kind === 'dem' ? top.path.split(/[\\/]/).at(-1) : top.kind === 'landform' && 'synthetic terrain';
  const panel = {
    ...(await mapPanel(scene, layer)),
    title: `Elevation of the ${interfaceName(scenario, layer)}`,
    note: phrases(source, top.roughness && 'synthetic roughness', surface?.projection),
  };
  const datum = dem ? [`Elevation zero: ${dem.datum}`] : [];
  return { panels: [panel], notes: [instrumentNote(run), ...datum] };
}
