import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import { InputError, messageOf } from '../../../../src-shared/input-error';
import { readJson } from '../../../files/read-json';
import { unwantedDrivers } from './confinement';
import { GdalProcess, type Launch } from './process';

export interface Started {
  launch: Launch;
  running?: GdalProcess;
}

const WASM: Started = { launch: { backEnd: 'wasm', node: process.execPath, skippedDrivers: '' } };

function nativeFolder(): string | undefined {
  try {
    const folder = join(dirname(createRequire(import.meta.url).resolve('gdal-async')), 'binding');
    return existsSync(folder) ? folder : undefined;
  } catch {
    return undefined;
  }
}

/** As `npm run setup:gdal` found them. The list may be missing, or out of date. */
function notedDrivers(folder: string): string[] {
  const noted = readJson(join(folder, 'drivers.json'));
  return Array.isArray(noted) ? noted.map(String) : [];
}

/** gdal-async does not load in Electron, which looks for a Node beside the app, then on the PATH. */
function stockNode(): string | undefined {
  if (process.versions.electron === undefined) return process.execPath;
  const { resourcesPath = '' } = process as { resourcesPath?: string };
  return [resourcesPath, dirname(process.execPath), ...(process.env.PATH ?? '').split(delimiter)]
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, process.platform === 'win32' ? 'node.exe' : 'node'))
    .find((file) => existsSync(file));
}

/** A first process shows that the binary loads. If it has a driver that must be left out, it ends with no file opened. */
async function startNative(): Promise<Started> {
  const [node, folder] = [stockNode(), nativeFolder()];
  if (folder === undefined) throw new Error('its binary is absent');
  if (node === undefined) throw new Error('there is no Node beside the app or on the PATH');
  const noted = notedDrivers(folder);
  const launch: Launch = { backEnd: 'native', node, skippedDrivers: unwantedDrivers(noted) };
  const running = new GdalProcess(launch);
  const loaded = (await running.ask({ kind: 'drivers' })).value as string[];
  if (unwantedDrivers(loaded) === '') return { launch, running };
  running.end('done');
  return { launch: { ...launch, skippedDrivers: unwantedDrivers([...noted, ...loaded]) } };
}

/** `wish` is the value of ECHOLITH_GDAL. */
export async function chooseLaunch(wish: string): Promise<Started> {
  if (wish === 'wasm') return WASM;
  if (wish === '') return startNative().catch(() => WASM);
  if (wish !== 'native')
    throw new InputError(`ECHOLITH_GDAL is "${wish}". Set it to native or wasm, or unset it.`);
  return startNative().catch((error: unknown) => {
    throw new InputError(
      `ECHOLITH_GDAL is native, but gdal-async cannot be used: ${messageOf(error)}. Run "npm run setup:gdal", or unset it.`,
    );
  });
}
