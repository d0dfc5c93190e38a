import { randomUUID } from 'node:crypto';
import type { Detection } from '../../../src-shared/runs/detection';
import {
  physicsOf,
  RUN_FORMAT,
  RUN_VERSION,
  type Product,
  type RunTrack,
} from '../../../src-shared/runs/manifest';
import { illuminationOf, type ResolvedScenario } from '../../../src-shared/scenario/scenario';
import { SOFTWARE_VERSION } from '../../../src-shared/version';
import type { Plan } from '../../../src-worker/planning/plan';
import type { CoarseImage } from '../../../src-worker/preview/coarse-image';
import { productsOf, startsOf } from '../runs/arrays';
import type { ByIllumination } from '../runs/run-track';
import { Run } from '../store/run';

/** A live picture in the shape of a run, with no folder. Whatever draws or reads a product does the same for this. */
export class Frame extends Run {
  private readonly startsS = new Map<string, Float64Array>();

  constructor(
    scenario: ResolvedScenario,
    private readonly plan: Plan,
    private readonly columns: RunTrack,
    private readonly images: ByIllumination<CoarseImage>,
    readonly detection: Detection,
  ) {
    const { lines } = plan.flight;
    super('the live preview', {
      format: RUN_FORMAT,
      version: RUN_VERSION,
      softwareVersion: SOFTWARE_VERSION,
      physics: physicsOf(scenario),
      status: 'complete',
      scenario,
      scenarioFolder: '',
      inputs: [],
      fingerprint: randomUUID(),
      responseKeys: {},
      lines,
      linesPerChunk: lines,
      columns: { count: lines, looks: 1, perChunk: lines },
      sampleRateHz: scenario.instrument.sampleRateHz,
      products: productsOf(plan),
      facetLines: 0,
      seconds: 0,
      warnings: [],
      sourceLabels: [],
    });
  }

  override trackOf(): RunTrack {
    return this.columns;
  }

  override startS(product: Product): Float64Array {
    const startsS = this.startsS.get(product.mode) ?? startsOf(this.plan, product);
    this.startsS.set(product.mode, startsS);
    return startsS;
  }

  override hasChunk(): boolean {
    return true;
  }

  override readPower(product: Product, firstLine: number, count: number): Float32Array {
    return linesIn(this.imageOf(product).powerW[product.mode] as Float32Array, product, firstLine, count);
  }

  override readLines(product: Product, firstLine: number, count: number): Float32Array {
    const pairs = new Float32Array(2 * count * product.samples);
    this.readPower(product, firstLine, count).forEach((watts, n) => (pairs[2 * n] = Math.sqrt(watts)));
    return pairs;
  }

  override readLeftShare(product: Product, firstLine: number, count: number): Float32Array {
    return linesIn(this.imageOf(product).leftShare, product, firstLine, count);
  }

  private imageOf({ mode }: Product): CoarseImage {
    return this.images[illuminationOf(mode)] as CoarseImage;
  }
}

const linesIn = (
  values: Float32Array,
  { samples }: Product,
  firstLine: number,
  count: number,
): Float32Array => values.slice(firstLine * samples, (firstLine + count) * samples);
