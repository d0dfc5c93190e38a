import { existsSync } from 'node:fs';
import * as z from 'zod';
import { InputError } from '../../../src-shared/input-error';
import {
  floatsPerLine,
  leftShareName,
  productName,
  RUN_FORMAT,
  RUN_VERSION,
  type Product,
  type RunManifest,
  type RunTrack,
} from '../../../src-shared/runs/manifest';
import { LIMITS } from '../../../src-shared/scenario/limits';
import {
  illuminationOf,
  isFocusedLevel,
  isPowerLevel,
  type Level,
  type Mode,
} from '../../../src-shared/scenario/scenario';
import { LEVELS, MODES } from '../../../src-shared/scenario/names';
import { scenarioSchema } from '../../../src-shared/scenario/schema';
import { writeDurably, writeWhole } from '../../files/atomic';
import { readJson } from '../../files/read-json';
import { damagedFile, isIntact, readChecked, writeChecked, type Strictness } from './checked';
import { chunkFile, columnFile, manifestFile } from './layout';
import { COLUMNS_PREFIX, readTrack } from './track-columns';

// A run may come from someone else, so whatever becomes a path or a size is checked.
const manifestShape = z.looseObject({
  format: z.literal(RUN_FORMAT),
  scenario: scenarioSchema,
  lines: z.int().min(1).max(LIMITS.lines),
  linesPerChunk: z.int().min(1).max(4096),
  columns: z
    .strictObject({
      count: z.int().min(1).max(LIMITS.lines),
      looks: z.int().min(1).max(LIMITS.looksPerColumn),
      perChunk: z.int().min(1).max(4096),
    })
    .refine(({ count, looks }) => count * looks <= LIMITS.lines)
    .optional(),
  sampleRateHz: z.number().positive(),
  products: z.array(
    z.strictObject({
      mode: z.enum(MODES),
      level: z.enum(LEVELS),
      samples: z.int().min(1).max(LIMITS.windowSamples),
    }),
  ),
  warnings: z.array(z.string()),
  sourceLabels: z.array(z.string()),
});

/** Undefined for a manifest that is missing or damaged. */
export function findManifest(folder: string): RunManifest | undefined {
  const manifest = readJson(manifestFile(folder)) as RunManifest | undefined;
  if (manifest && manifest.version > RUN_VERSION) {
    throw new InputError(
      `${folder} was written by a newer Echolith (run format ${manifest.version}). Upgrade Echolith to open it.`,
    );
  }
  return manifestShape.safeParse(manifest).success ? manifest : undefined;
}

export function readManifest(folder: string): RunManifest {
  if (!existsSync(manifestFile(folder))) {
    throw new InputError(
      `${folder} is not an Echolith run. Name the folder that was given to "echolith run --out".`,
    );
  }
  const manifest = findManifest(folder);
  if (manifest) return manifest;
  throw new InputError(`${manifestFile(folder)} is damaged. Run the scenario again, with --overwrite.`);
}

/** Without its manifest, no chunk can be kept. A run with no radargram is a sweep's scrap, and not worth the wait. */
export function writeManifest(folder: string, manifest: RunManifest): void {
  const write = manifest.products.length > 0 ? writeDurably : writeWhole;
  write(manifestFile(folder), `${JSON.stringify(manifest, null, 2)}\n`);
}

export function writeStarts(folder: string, product: Product, startS: Float64Array): void {
  writeChecked(columnFile(folder, `${product.mode}_${product.level}_start`), startS);
}

type OfLevel = Pick<Product, 'level'>;

/** A run's folder, for reading. */
export class Run {
  private readonly values = new Map<string, Float64Array>();
  private readonly tracks = new Map<string, RunTrack>();

  constructor(
    readonly folder: string,
    readonly manifest: RunManifest,
  ) {}

  /** Of the track's own lines. A product may have others: see `trackOf`. */
  get track(): RunTrack {
    return this.trackOf({ level: 'raw' });
  }

  linesOf({ level }: OfLevel): number {
    const { lines, columns } = this.manifest;
    return columns && isFocusedLevel(level) ? columns.count * this.looksOf(level) : lines;
  }

  linesPerChunkOf({ level }: OfLevel): number {
    const { linesPerChunk, columns } = this.manifest;
    return columns && isFocusedLevel(level) ? columns.perChunk * this.looksOf(level) : linesPerChunk;
  }

  chunksOf(product: OfLevel): number {
    return Math.ceil(this.linesOf(product) / this.linesPerChunkOf(product));
  }

  /** The values for each line of a level. */
  trackOf({ level }: OfLevel): RunTrack {
    const [prefix, looks] = [isFocusedLevel(level) ? COLUMNS_PREFIX : '', this.looksOf(level)];
    const count = this.linesOf({ level }) / looks;
    const track =
      this.tracks.get(prefix + looks) ??
      readTrack(this.folder, prefix, this.manifest.scenario.layers.length, looks, (name) =>
        this.column(name, count),
      );
    this.tracks.set(prefix + looks, track);
    return track;
  }

  product(mode: Mode, level: Level): Product {
    const { products } = this.manifest;
    const product = products.find((held) => held.mode === mode && held.level === level);
    if (product) return product;
    const held = products.map(productName).join(', ');
    throw new InputError(
      `${this.folder} has no ${mode} product at the ${level} level. Choose from ${held}, or add it to the scenario's output and run again.`,
    );
  }

  /** The delay of each line's sample 0. */
  startS(product: Product): Float64Array {
    return this.column(`${product.mode}_${product.level}_start`, this.linesOf(product));
  }

  /** Whether a chunk of a product, or of another array of its shape, is there and intact. */
  hasChunk(product: Product, chunk: number, array: string = productName(product)): boolean {
    return isIntact(chunkFile(this.folder, array, chunk), this.bytesOf(product, chunk), this.strictness);
  }

  /** Throws for the first chunk or column that is missing or damaged. */
  verify(): void {
    for (const product of this.manifest.products) {
      this.trackOf(product);
      this.startS(product);
      const shares = isPowerLevel(product.level) ? [leftShareName(illuminationOf(product.mode))] : [];
      for (const array of [productName(product), ...shares])
        for (let chunk = 0; chunk < this.chunksOf(product); chunk++)
          if (!this.hasChunk(product, chunk, array))
            throw damagedFile(chunkFile(this.folder, array, chunk), this.folder);
    }
    this.trackOf({ level: 'raw' });
  }

  /**
   * Lines of interleaved I and Q in √W; at a power level, I is the root of the power and Q is zero.
   * Lines that an unfinished run has not reached are NaN.
   */
  readLines(product: Product, firstLine: number, count: number): Float32Array {
    const stored = this.readArray(productName(product), product, firstLine, count);
    if (!isPowerLevel(product.level)) return stored;
    const pairs = new Float32Array(2 * stored.length);
    for (let n = 0; n < stored.length; n++) pairs[2 * n] = Math.sqrt(stored[n]);
    return pairs;
  }

  /** Lines of watts, at any level. */
  readPower(product: Product, firstLine: number, count: number): Float32Array {
    const stored = this.readArray(productName(product), product, firstLine, count);
    if (isPowerLevel(product.level)) return stored;
    const power = new Float32Array(stored.length / 2);
    for (let n = 0; n < power.length; n++) power[n] = stored[2 * n] ** 2 + stored[2 * n + 1] ** 2;
    return power;
  }

  /** For each sample of a power level: the share of the ground's echo that comes from the left of the track. */
  readLeftShare(product: Product, firstLine: number, count: number): Float32Array {
    if (!isPowerLevel(product.level)) {
      throw new InputError(
        `The ${product.level} level of ${this.folder} does not tell left from right. Add "expected" to output.levels and run again.`,
      );
    }
    return this.readArray(leftShareName(illuminationOf(product.mode)), product, firstLine, count);
  }

  private get strictness(): Strictness {
    return { lenient: this.manifest.checksums === undefined };
  }

  private bytesOf(product: Product, chunk: number): number {
    const perChunk = this.linesPerChunkOf(product);
    return 4 * Math.min(perChunk, this.linesOf(product) - chunk * perChunk) * floatsPerLine(product);
  }

  private looksOf(level: Level): number {
    return level === 'focused' ? (this.manifest.columns?.looks ?? 1) : 1;
  }

  private readArray(array: string, product: Product, firstLine: number, count: number): Float32Array {
    const [perChunk, width] = [this.linesPerChunkOf(product), floatsPerLine(product)];
    const values = new Float32Array(count * width);
    for (let line = firstLine; line < firstLine + count;) {
      const chunk = Math.floor(line / perChunk);
      const end = Math.min(firstLine + count, (chunk + 1) * perChunk);
      const part = values.subarray((line - firstLine) * width, (end - firstLine) * width);
      const file = chunkFile(this.folder, array, chunk);
      const fromByte = (line % perChunk) * width * 4;
      if (!readChecked(file, this.bytesOf(product, chunk), part, { fromByte, ...this.strictness })) {
        if (this.manifest.status === 'complete') throw damagedFile(file, this.folder);
        part.fill(NaN);
      }
      line = end;
    }
    return values;
  }

  private column(name: string, count: number): Float64Array {
    let values = this.values.get(name);
    if (!values) {
      values = new Float64Array(count);
      const file = columnFile(this.folder, name);
      if (!readChecked(file, values.byteLength, values, this.strictness))
        throw damagedFile(file, this.folder);
      this.values.set(name, values);
    }
    return values;
  }
}

/** Opens a finished run, or with `partial` one that is still being written. */
export function openRun(folder: string, { partial = false } = {}): Run {
  const manifest = readManifest(folder);
  if (manifest.status !== 'complete' && !partial) {
    throw new InputError(
      `${folder} holds an unfinished run. Run the same "echolith run" command again to finish it.`,
    );
  }
  return new Run(folder, manifest);
}
