// Fresnel's laws for a stack of parallel layers, tabled by the angle of incidence.
import { LRUCache } from 'lru-cache';
import { facesOf, layersIn, throughFaces, usualBottom, type Media } from '../buried/media';
import { scaled, sum } from '../geometry/complex';
import type { Viewpoint } from './viewpoint';

const STEPS = 128;

/** By media, and then by stack. */
const tablesMade = new LRUCache<string, Map<number, Float64Array>>({ max: 16 });

/**
 * With Q = k̂ × n̂, a field E comes back as whole·(E mirrored in the plane) + across·(E·Q) Q, as in the kernel's
 * fresnel.ts. The methods set fields, for speed.
 */
export class Mirrors {
  wholeRe = 0.5;
  wholeIm = 0.5;
  acrossRe = 0.5;
  acrossIm = 0.5;
  heardRe = 0.5;
  heardIm = 0.5;
  private readonly tables: Map<number, Float64Array>;
  private table: Float64Array = new Float64Array(0);
  private stack = NaN;

  constructor(private readonly media: Media) {
    const key = JSON.stringify([media.permittivities, media.gradings]);
    this.tables = tablesMade.get(key) ?? new Map();
    tablesMade.set(key, this.tables);
  }

  /** `crossed` has a bit for each layer that lies above the one that reflects. Gives that stack's table. */
  choose(crossed: number, reflecting: number): Float64Array {
    const stack = crossed + reflecting * 2 ** 16;
    if (stack === this.stack) return this.table;
    this.stack = stack;
    this.table = this.tables.get(stack) ?? this.tabulate(crossed, reflecting);
    this.tables.set(stack, this.table);
    return this.table;
  }

  read(cosine: number): void {
    const { table } = this;
    const step = Math.min(STEPS - 1, (cosine * STEPS) | 0);
    const share = cosine * STEPS - step;
    const at = 4 * step;
    this.wholeRe = table[at] + share * (table[at + 4] - table[at]);
    this.wholeIm = table[at + 1] + share * (table[at + 5] - table[at + 1]);
    this.acrossRe = table[at + 2] + share * (table[at + 6] - table[at + 2]);
    this.acrossIm = table[at + 3] + share * (table[at + 7] - table[at + 3]);
  }

  /** Sets E·ŷ, after the mirror that would turn the light towards the antenna, at the point that the view was aimed at. */
  hear(view: Viewpoint): this {
    if (view.external) this.hearWave(view);
    else this.hearPulse(view);
    if (view.pattern === undefined) return this;
    const gain = view.pattern.gain(view.ox, view.oy, view.oz, view.external);
    this.heardRe *= gain;
    this.heardIm *= gain;
    return this;
  }

  private hearPulse(view: Viewpoint): this {
    const along = view.ox * view.yx + view.oy * view.yy + view.oz * view.yz;
    this.heardRe = this.table[4 * STEPS] * (1 - along * along);
    this.heardIm = this.table[4 * STEPS + 1] * (1 - along * along);
    return this;
  }

  /** The mirror's normal is along k̂ᵢ − k̂ₛ. */
  private hearWave(view: Viewpoint): this {
    const { gx, gy, gz, kx, ky, kz, yx, yy, yz, field } = view;
    const squared = gx * gx + gy * gy + gz * gz;
    this.read(Math.sqrt(squared) / 2);
    const flip = (2 * view.growthM(yx, yy, yz)) / squared;
    const mx = yx - flip * gx;
    const my = yy - flip * gy;
    const mz = yz - flip * gz;
    const qx = ky * gz - kz * gy;
    const qy = kz * gx - kx * gz;
    const qz = kx * gy - ky * gx;
    const onQ = (qx * yx + qy * yy + qz * yz) / squared;
    const wholeRe = field[0] * mx + field[1] * my + field[2] * mz;
    const wholeIm = field[3] * mx + field[4] * my + field[5] * mz;
    const acrossRe = onQ * (field[0] * qx + field[1] * qy + field[2] * qz);
    const acrossIm = onQ * (field[3] * qx + field[4] * qy + field[5] * qz);
    this.heardRe =
      this.wholeRe * wholeRe - this.wholeIm * wholeIm + this.acrossRe * acrossRe - this.acrossIm * acrossIm;
    this.heardIm =
      this.wholeRe * wholeIm + this.wholeIm * wholeRe + this.acrossRe * acrossIm + this.acrossIm * acrossRe;
    return this;
  }

  private tabulate(crossed: number, reflecting: number): Float64Array {
    const { media } = this;
    const faces = facesOf(media, [...layersIn(media, crossed), reflecting], (layer) =>
      usualBottom(media, layer),
    );
    const rows = Array.from({ length: STEPS + 1 }, (_, step) => {
      // Just inside the ends, where the quotient would be 0/0.
      const cosine = Math.min(1 - 1e-6, Math.max(1e-3, step / STEPS));
      const { te, tm } = throughFaces(faces, cosine);
      return [...scaled(tm, -1), ...scaled(sum(te, tm), 1 / (1 - cosine ** 2))];
    });
    return Float64Array.from(rows.flat());
  }
}
