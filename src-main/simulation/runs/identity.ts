// Digests that say whether two runs, or their responses, are the same.
import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import {
  physicsOf,
  TABLE_REVISION,
  type InputFile,
  type RunManifest,
} from '../../../src-shared/runs/manifest';
import { SOFTWARE_VERSION } from '../../../src-shared/version';
import { pathFrom } from '../../files/shares';
import { gainFiles } from '../scene/antenna';
import type { PlannedRun } from './planning';

const PIECE_BYTES = 2 ** 18;
/** A file longer than this many pieces is sampled: reading all of a mosaic would take longer than the run. */
const MOST_PIECES = 128;

type Maker = Pick<RunManifest, 'softwareVersion' | 'physics' | 'scenario'>;

interface Checked extends InputFile {
  /** What a sampled checksum cannot see, the time of the last change must. */
  stamp: string;
}

export function checkFile(file: string, folder: string): Checked {
  const descriptor = openSync(file, 'r');
  try {
    const { size: bytes, mtimeMs } = fstatSync(descriptor);
    const sampled = bytes > PIECE_BYTES * MOST_PIECES;
    const [digest, piece] = [createHash('sha256'), Buffer.allocUnsafe(PIECE_BYTES)];
    for (let n = 0; n < Math.min(MOST_PIECES, bytes / PIECE_BYTES); n++) {
      const at = sampled ? Math.floor((n * (bytes - PIECE_BYTES)) / (MOST_PIECES - 1)) : n * PIECE_BYTES;
      digest.update(piece.subarray(0, readSync(descriptor, piece, 0, PIECE_BYTES, at)));
    }
    const sha256 = digest.digest('hex');
    return {
      path: pathFrom(folder, file),
      bytes,
      sha256,
      sampled,
      stamp: sampled ? `${sha256} ${bytes} ${Math.floor(mtimeMs / 1000)}` : sha256,
    };
  } finally {
    closeSync(descriptor);
  }
}

/** Files count by their content, so one that has moved is still the same; layers' names do not count. */
function digestOf({ softwareVersion, physics }: Maker, value: unknown): string {
  const made = physics === undefined ? softwareVersion : [softwareVersion, physics];
  const text = JSON.stringify([made, value], (key, inner: unknown) =>
    key === 'path' || key === 'kernels' || key === 'name' ? undefined : inner,
  );
  return createHash('sha256').update(text).digest('hex');
}

/** The inputs, fingerprint and keys of a plan; or, given a stored run's manifest, those that its maker would give it now. */
export function identityOf(
  planned: PlannedRun,
  maker: Maker = {
    softwareVersion: SOFTWARE_VERSION,
    physics: physicsOf(planned.scenario, planned.route.thinned, planned.scene.physics),
    scenario: planned.scenario,
  },
): Pick<RunManifest, 'inputs' | 'fingerprint' | 'responseKeys'> {
  const { scene, route, waveform, plan } = planned;
  const check = (files: string[]): Checked[] => files.map((file) => checkFile(file, scene.folder));
  const [groundFiles, signalFiles] = [
    check([...scene.dems.flatMap((dem) => dem?.files ?? []), ...route.files, ...gainFiles(scene)]),
    check(waveform?.files ?? []),
  ];
  const stamps = (files: Checked[]): string[] => files.map(({ stamp }) => stamp);
  const { body, track, layers, facets, seed, source, passive, output, instrument, targets, sar, noise } =
    maker.scenario;
  const { centerFrequencyHz, bandwidthHz, sampleRateHz, pulseLengthS, prfHz } = instrument;
  const [{ ionosphere, antenna }, { receiveWindowS, pulseWindow }] = [maker.scenario, instrument];
  const randomGround = layers.some(({ top }) => top.roughness || top.kind === 'landform');
  const shared = [
    body,
    track,
    layers,
    facets,
    randomGround && seed,
    centerFrequencyHz,
    bandwidthHz,
    sampleRateHz,
    prfHz,
    stamps(groundFiles),
    ...(antenna ? [{ antenna }] : []),
    // The receive window decides which frequencies come too late to count.
    ...(ionosphere ? [{ ionosphere, receiveWindowS, pulseLengthS, pulseWindow }] : []),
    ...(maker.scenario.datum ? [{ datum: maker.scenario.datum }] : []),
    // Where stages start, and their facets, follow from more settings than these.
    ...(plan.stages.length > 1 || source.direction
      ? [plan.stages.map(({ fromS, setup }) => [fromS, setup.facets])]
      : []),
  ];
  const inputs = [...groundFiles, ...signalFiles].map(({ path, bytes, sha256, sampled }) => ({
    path,
    bytes,
    sha256,
    sampled,
  }));
  const [active, external] = [
    [shared, pulseLengthS],
    [
      shared,
      source.zenithDeg,
      source.azimuthDeg,
      source.polarization,
      ...(source.direction ? [source.direction] : []),
    ],
  ];
  const { lightings } = plan;
  // That revision is of the focused levels alone.
  const ofPulses =
    maker.physics === TABLE_REVISION
      ? { ...maker, physics: physicsOf(maker.scenario, false, TABLE_REVISION - 1) }
      : maker;
  const added =
    maker.physics === undefined ? [] : [{ targets, sar, noise, adaptive: maker.scenario.adaptive }];
  return {
    inputs: [...new Map(inputs.map((input) => [input.path, input])).values()],
    fingerprint: digestOf(maker, [
      shared,
      seed,
      instrument,
      source,
      passive,
      output,
      stamps(signalFiles),
      ...added,
    ]),
    responseKeys: {
      active: lightings.active && digestOf(ofPulses, active),
      external: lightings.external && digestOf(ofPulses, external),
      activeSpeckle: lightings.active?.speckle && digestOf(ofPulses, [active, seed, targets]),
      externalSpeckle: lightings.external?.speckle && digestOf(ofPulses, [external, seed, targets]),
    },
  };
}
