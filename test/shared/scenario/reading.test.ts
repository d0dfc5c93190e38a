import fc from 'fast-check';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { listExamples } from '../../../src-main/app/projects/examples';
import { resolveInput } from '../../../src-main/files/input-path';
import { loadScenario, parseScenarioText } from '../../../src-main/files/scenario-file';
import { decodeText } from '../../../src-main/files/text';
import { parseScenario } from '../../../src-shared/scenario/check';
import { scenarioSchema } from '../../../src-shared/scenario/schema';
import { drawn, FLAT_LAYERS, plane } from '../../support/scenarios';
import { scratchFolder } from '../../support/scratch';

const LEAST = { version: 1, name: 'Gale – 5 µs', track: drawn(100), layers: FLAT_LAYERS };
const TEXT = JSON.stringify(LEAST, null, 2);

function load(bytes) {
  const file = join(scratchFolder(), 'case.json');
  writeFileSync(file, bytes);
  return loadScenario(file).scenario;
}

function clearOrValid(work) {
  try {
    return work() !== undefined;
  } catch (error) {
    return error.name === 'InputError';
  }
}

describe('a scenario file', () => {
  it.each([
    ['a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['unmarked big-endian UTF-16', Buffer.from(TEXT, 'utf16le').swap16()],
    ['Windows-1252 and CRLF', Buffer.from(TEXT.replace('–', '\x96').replaceAll('\n', '\r\n'), 'latin1')],
  ])('with %s reads like a clean one', (_, bytes) => {
    expect(load(bytes)).toEqual(parseScenario(LEAST));
  });

  it.each(['dems\\north.tif', 'dems\\\\north.tif', 'DEMS/North.TIF'])(
    'finds the file that it calls %s',
    (path) => {
      const folder = scratchFolder();
      mkdirSync(join(folder, 'dems'));
      writeFileSync(join(folder, 'dems', 'north.tif'), '');
      expect(resolveInput(folder, parseScenarioText(`{"path": "${path}"}`, 'case.json').path, 'path')).toBe(
        join(folder, 'dems', 'north.tif'),
      );
    },
  );

  it.each([
    [{ instrument: { prfhz: 100 } }, 'instrument.prfhz is not a setting. Did you mean "prfHz"?'],
    [{ track: drawn(1, { altitude: 5 }) }, 'track.altitude is not a setting. Did you mean "altitudeM"?'],
    [
      {
        layers: [
          plane([3, 0], 0, {
            roughness: { kind: 'gaussian', rmsHeightM: 1, correlationM: 1, corelationM: 1 },
          }),
        ],
      },
      'layers[0].top.roughness.corelationM is not a setting. Did you mean "correlationM"?',
    ],
    [{ body: { radius: 1e6 } }, 'body.radius is not a setting. Did you mean "radiusM"?'],
    [{ body: 'io' }, 'body is "io". Use one of "flat", "europa"'],
    [{ track: { kind: 'orbit' } }, 'track.kind is "orbit". Use one of "drawn"'],
    [{ layers: [plane([3, -0.1], 0)] }, 'layers[0].permittivity[1] is -0.1. Give at least 0.'],
    [{ layers: undefined }, 'layers is missing. Give a list.'],
    [{ source: { zenithDeg: 95 } }, 'source.zenithDeg is 95°, so the source is not above the horizon.'],
    [{ version: 2, warp: 9 }, 'version is 2: a newer Echolith wrote this file'],
  ])('with %j is refused with the key and the remedy', (change, message) => {
    expect(() => parseScenario({ ...LEAST, ...change }, 'case.json')).toThrow(`case.json: ${message}`);
  });

  it('takes choices in any letter case', () => {
    const scenario = parseScenario({
      ...LEAST,
      body: 'Europa',
      instrument: { preset: 'RIME ' },
      track: { ...drawn(1), kind: 'Drawn', coordinates: 'LonLat' },
    });
    expect(scenario).toMatchObject({
      body: 'europa',
      instrument: { preset: 'rime' },
      track: { kind: 'drawn', coordinates: 'lonlat' },
    });
  });

  it.each([
    ['Кратер Королёв', 'caf0e0f2e5f020caeef0eeebb8e2'],
    ['火星のクレーター', '89ce90af82cc834e838c815b835e815b'],
    ['Cañón Élysée', '4361f1f36e20c96c7973e965'],
  ])('keeps the name %s from its code page', (name, hex) => {
    const [before, after] = TEXT.split(LEAST.name);
    expect(load(Buffer.concat([Buffer.from(before), Buffer.from(hex, 'hex'), Buffer.from(after)])).name).toBe(
      name,
    );
  });

  it('that is not JSON is refused with the line', () => {
    expect(() => load(TEXT.replace('"track"', 'track'))).toThrow(/case\.json is not valid JSON at line 4/);
  });

  it.each([
    ['', /it is empty/],
    [`// mine\n${TEXT}`, /line 1: JSON has no comments/],
    [TEXT.replace('"version": 1', '"description": "a, ] // b",\n"version": NaN'), /line 3: JSON has no NaN/],
    ['{\n"version": 1,\n}', /line 2: a comma follows the last entry/],
  ])('with a common slip is refused by its cause (%#)', (text, cause) => {
    expect(() => load(text)).toThrow(cause);
  });

  it('warns of a key that is given twice in one object', () => {
    const file = join(scratchFolder(), 'case.json');
    const warningsOf = (text) => (writeFileSync(file, text), loadScenario(file).warnings);
    expect(warningsOf(TEXT)).toEqual([]);
    expect(warningsOf(TEXT.replace('{', '{\n"seed": 1,\n"seed": 2,'))).toEqual([
      expect.stringContaining('"seed" again at line 3'),
    ]);
  });

  it('gives a value or a clear error, whatever is in it', () => {
    const spliced = fc
      .tuple(fc.nat(TEXT.length), fc.nat(20), fc.uint8Array())
      .map(([at, cut, bytes]) =>
        Buffer.concat([Buffer.from(TEXT.slice(0, at)), bytes, Buffer.from(TEXT.slice(at + cut))]),
      );
    fc.assert(
      fc.property(fc.oneof(spliced, fc.uint8Array()), (bytes) =>
        clearOrValid(() => parseScenario(parseScenarioText(decodeText(bytes), 'f'))),
      ),
      { seed: 1, numRuns: 500 },
    );
    const key = fc.constantFrom(...Object.keys(scenarioSchema.shape));
    fc.assert(
      fc.property(key, fc.jsonValue(), (name, value) =>
        clearOrValid(() => parseScenario({ ...LEAST, [name]: value })),
      ),
      { seed: 1, numRuns: 1000 },
    );
  });
});

it('publishes the JSON Schema that the code has', () => {
  const published = JSON.parse(
    readFileSync(new URL('../../../schema/scenario.schema.json', import.meta.url), 'utf8'),
  );
  expect(published).toEqual({
    title: 'Echolith scenario',
    ...z.toJSONSchema(scenarioSchema, { io: 'input' }),
  });
});

it('ships three examples that need no other file', () => {
  const examples = listExamples();
  expect(examples.map(({ name }) => name)).toEqual(['Europa', 'Flat layers', 'Ganymede']);
  expect(examples.filter(({ file }) => readFileSync(file, 'utf8').includes('"path"'))).toEqual([]);
});
