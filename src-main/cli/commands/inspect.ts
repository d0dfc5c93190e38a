import { describeDem } from '../../inputs/dems/report';
import { openDem } from '../../inputs/dems/dem';
import { resolveInput } from '../../files/input-path';
import { looksLikeKernel } from '../../inputs/kernels/kernel-files';
import { describeRecording, inspectRecording, looksLikeRecording } from '../../inputs/recordings/recording';
import { describeTrackTable, looksLikeTrackTable, readTrackTable } from '../../inputs/tracks/table';
import { InputError } from '../../../src-shared/input-error';
import { anyNumber, choice, parseWords, printJson, warn, type Command } from '../command';

const help = `echolith inspect FILE [--json]

Says how a DEM, a track table or a recording is understood.
  --json   print one JSON object
To try a correction before putting it in a scenario's DEM layer:
  --heights elevation|radius   --offset-m M   --height-unit m|km   --nodata VALUE
  --latitudes planetocentric|planetographic   --datum areoid|ellipsoid|RADIUS_M`;

const flags = {
  json: { type: 'boolean' },
  heights: { type: 'string' },
  'offset-m': { type: 'string' },
  'height-unit': { type: 'string' },
  nodata: { type: 'string' },
  latitudes: { type: 'string' },
  datum: { type: 'string' },
} as const;

type Values = ReturnType<typeof parseWords<typeof flags>>['values'];

interface Finding {
  json: object;
  rows: [label: string, value: string][];
  warnings: string[];
}

function inspectTrack(file: string): Finding {
  const table = readTrackTable(file);
  const { format, rows, columns, warnings } = table;
  const row = (n: number): object =>
    Object.fromEntries(
      Object.entries(table).flatMap(([key, values]) =>
        values instanceof Float64Array ? [[key, values[n]]] : [],
      ),
    );
  return {
    json: { kind: 'track', format, rows, columns, first: row(0), last: row(rows - 1), warnings },
    rows: describeTrackTable(table),
    warnings,
  };
}

async function inspect(file: string, values: Values): Promise<Finding> {
  if (looksLikeKernel(file))
    throw new InputError(
      `${file} is a SPICE kernel. To see what it holds, use "echolith flybys KERNEL… --body B".`,
    );
  if (looksLikeRecording(file)) {
    const description = inspectRecording(file);
    return {
      json: { kind: 'recording', ...description },
      rows: describeRecording(description),
      warnings: description.warnings,
    };
  }
  if (looksLikeTrackTable(file)) return inspectTrack(file);
  if (/\.(json|echolith)$/i.test(file)) {
    throw new InputError(
      `${file} is not a DEM, a GeoJSON track or a recording. To check a scenario, use "echolith run FILE --dry-run".`,
    );
  }
  const offsetM = anyNumber('offset-m', values['offset-m']);
  const dem = await openDem(file, {
    heights: choice('heights', values.heights, ['elevation', 'radius']),
    offsetM,
    heightUnit: choice('height-unit', values['height-unit'], ['m', 'km']),
    datum:
      Number(values.datum) > 0
        ? { radiusM: Number(values.datum) }
        : choice('datum', values.datum, ['areoid', 'ellipsoid'] as const),
    nodata: anyNumber('nodata', values.nodata),
    latitudes: choice('latitudes', values.latitudes, ['planetocentric', 'planetographic']),
  });
  await dem.close();
  return {
    json: { kind: 'dem', ...dem.description },
    rows: describeDem(dem.description, offsetM),
    warnings: dem.description.warnings,
  };
}

export const command: Command = {
  help,
  async run(words) {
    const { positionals, values } = parseWords(help, words, 1, flags);
    const { json, rows, warnings } = await inspect(
      resolveInput('.', positionals[0], 'The file to inspect'),
      values,
    );
    const width = Math.max(...rows.map(([label]) => label.length));
    if (values.json) printJson(json);
    else
      console.log(
        rows.map(([label, value]) => `${label.padEnd(width)}  ${value.replace(/\p{Cc}/gu, ' ')}`).join('\n'),
      );
    warn(warnings);
  },
};
