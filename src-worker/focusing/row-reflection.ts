import { EchoStatistics } from '../clutter/echo-statistics';
import { Mirrors } from '../clutter/mirrors';
import { reflectingLayer } from '../buried/overburden';
import type { Swath } from './swath';

/** What a cell of one interface gives back of the field, by its layers and its roughness. `measure` sets the fields, for speed. */
export class RowReflection {
  re = 0.5;
  im = 0.5;
  private readonly mirrors: Mirrors;
  private readonly statistics: EchoStatistics[];

  constructor(
    private readonly swath: Swath,
    private readonly level: number,
  ) {
    const { setup, illumination } = swath;
    this.mirrors = new Mirrors(setup);
    this.statistics = setup.permittivities.map((_, own) => EchoStatistics.of(setup, illumination, own));
  }

  /** `elevationsM` are of every interface, and `cosine` is that of the incidence. False where there is no echo. */
  measure(elevationsM: Float64Array, crossed: number, cosine: number, roughness: number): boolean {
    const { mirrors, level } = this;
    const { thin } = this.swath.scene;
    const reflecting = reflectingLayer(elevationsM, level, crossed);
    if (reflecting < 0) return false;
    thin.measure(elevationsM, level);
    // Across the track the dipole lies in the plane of incidence, so only the TM part is heard.
    mirrors.choose(crossed, reflecting);
    mirrors.read(cosine);
    const kept = thin.keptOf(this.statistics, level, roughness);
    this.re = kept * (mirrors.wholeRe * thin.re - mirrors.wholeIm * thin.im);
    this.im = kept * (mirrors.wholeRe * thin.im + mirrors.wholeIm * thin.re);
    return true;
  }
}
