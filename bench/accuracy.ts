// What the shortcuts and the facet models cost in accuracy.
import { ghostLevelDb, subdivisionErrorDb } from '../test/support/facet-errors';
import { drawn, ROUGH_LAYERS } from '../test/support/scenarios';
import { shortcutErrorsDb } from '../test/support/shortcuts';
import type { Row } from './row';

const level = (measure: string, value: number, atMost?: number): Row => ({
  measure,
  value,
  unit: 'dB',
  target: atMost === undefined ? undefined : { atMost },
});

export async function run(): Promise<Row[]> {
  const rows: Row[] = [];
  const rough = {
    layers: ROUGH_LAYERS,
    track: drawn(40_000),
    facets: { sizeM: 500, footprintRadiusM: 15_000 },
  };
  for (const illumination of ['active', 'external']) {
    const {
      errorsDb: [surface, ...buried],
    } = await shortcutErrorsDb(rough, illumination, { lines: 8 });
    rows.push(level(`All shortcuts against the reference, ${illumination}: surface`, surface, -45));
    rows.push(
      level(`All shortcuts against the reference, ${illumination}: buried`, Math.max(...buried), -35),
    );
  }
  for (const [model, ghostDb, errorDb] of [['centerFrequency'], ['wideband', -36, -30]] as const) {
    rows.push(level(`${model}, flat ground, 500 m facets: worst ghost`, await ghostLevelDb(model), ghostDb));
    rows.push(
      level(
        `${model}, rough ground, 500 m facets, against them divided 16-fold`,
        await subdivisionErrorDb(model),
        errorDb,
      ),
    );
  }
  return rows;
}
