// A ray's way down through a graded layer, which bends and dims it but reflects nothing.
import { bisectRight } from 'd3-array';
import { LRUCache } from 'lru-cache';
import { LIGHT_SPEED_MPS } from '../../src-shared/constants';
import { indexOf, permittivityAt, profileAt } from '../../src-shared/scenario/grading';
import { forEachNode } from '../geometry/quadrature';
import type { Grading } from './media';

/** With n = Re √ε and w = n cos θ: ∫w dz, ∫dz/n, ∫dz/w, and the field's loss down and back. */
export type Sums = [pathM: number, spreadM: number, slantSpreadM: number, nepers: number];

/** A shell's conductivity grows a few times over, at most, in one of so many panels. */
const ICE_PANELS = 32;
/** Over one panel of a profile, ε′ changes by no more than this share of its least. */
const PANEL_CHANGE = 0.2;
const MOST_PANELS = 256;
/** What the ice adds to each metre is tabled at this many thicknesses to an octave. */
const THICKNESSES_PER_OCTAVE = 16;

export class GradedPath {
  private readonly knotsM: number[];
  /** Of the profile alone, down to each knot. */
  private readonly above: Sums[] = [[0, 0, 0, 0]];
  private readonly icePerM = new Map<number, number[]>();
  private latest?: { thicknessM: number; sums: Sums };

  /** `sine` is that of the incidence in the vacuum. */
  constructor(
    private readonly grading: Grading,
    private readonly sine: number,
  ) {
    this.knotsM = [0, ...grading.profile.map(({ depthM }) => depthM).filter((depthM) => depthM > 0)];
  }

  /** Down to `depthM`, where the layer is `thicknessM` thick. */
  to(depthM: number, thicknessM: number): Sums {
    if (Number.isNaN(depthM)) return [NaN, NaN, NaN, NaN];
    if (!this.grading.ice) return this.ofProfile(depthM);
    if (depthM < thicknessM) return this.withIce(depthM, thicknessM);
    if (this.latest?.thicknessM === thicknessM) return this.latest.sums;
    const place = this.grading.profile.length > 1 ? Math.log2(thicknessM) * THICKNESSES_PER_OCTAVE : 0;
    const [sums, node] = [this.ofProfile(thicknessM), Math.floor(place)];
    const [low, high] = [this.addedByIce(node), this.addedByIce(Math.ceil(place))];
    for (let n = 0; n < sums.length; n++)
      sums[n] += thicknessM * (low[n] + (place - node) * (high[n] - low[n]));
    this.latest = { thicknessM, sums };
    return sums;
  }

  private ofProfile(depthM: number): Sums {
    const { above, knotsM } = this;
    const knot = Math.max(0, bisectRight(knotsM, depthM) - 1);
    for (let n = above.length; n <= knot; n++)
      above.push(this.add([...above[n - 1]], knotsM[n - 1], knotsM[n]));
    return this.add([...above[knot]], knotsM[knot], depthM);
  }

  private withIce(depthM: number, thicknessM: number): Sums {
    const endsM = [...this.knotsM.filter((knotM) => knotM < depthM), depthM];
    return endsM
      .slice(1)
      .reduce<Sums>((sums, toM, n) => this.add(sums, endsM[n], toM, thicknessM), [0, 0, 0, 0]);
  }

  private addedByIce(node: number): number[] {
    let added = this.icePerM.get(node);
    if (!added) {
      const thicknessM = 2 ** (node / THICKNESSES_PER_OCTAVE);
      const plain = this.ofProfile(thicknessM);
      added = this.withIce(thicknessM, thicknessM).map((sum, n) => (sum - plain[n]) / thicknessM);
      this.icePerM.set(node, added);
    }
    return added;
  }

  /** Between two depths with no knot between them. The ice counts where the shell's thickness is given. */
  private add(sums: Sums, fromM: number, toM: number, shellM?: number): Sums {
    const { grading, sine } = this;
    const { profile, frequencyHz } = grading;
    const [first, last] = [profileAt(profile, fromM), profileAt(profile, toM)];
    const change =
      (Math.abs(last[0] - first[0]) + Math.abs(last[1] - first[1])) / Math.min(first[0], last[0]);
    const panels = Math.max(1, change / PANEL_CHANGE, shellM ? (ICE_PANELS * (toM - fromM)) / shellM : 0);
    const twiceK = (4 * Math.PI * frequencyHz) / LIGHT_SPEED_MPS;
    forEachNode(fromM, toM, Math.min(MOST_PANELS, Math.ceil(panels)), (depthM, weightM) => {
      const [index, extinction] = indexOf(
        shellM ? permittivityAt(grading, depthM, shellM, frequencyHz) : profileAt(profile, depthM),
      );
      const upright = Math.sqrt(index * index - sine * sine);
      sums[0] += weightM * upright;
      sums[1] += weightM / index;
      sums[2] += weightM / upright;
      sums[3] += (weightM * twiceK * extinction * index) / upright;
    });
    return sums;
  }
}

/** The few that were last made for each grading, by their sines. */
const pathsMade = new WeakMap<Grading, LRUCache<number, GradedPath>>();

function pathThrough(grading: Grading, sine: number): GradedPath {
  const paths = pathsMade.get(grading) ?? new LRUCache<number, GradedPath>({ max: 4 });
  const path = paths.get(sine) ?? new GradedPath(grading, sine);
  pathsMade.set(grading, paths.set(sine, path));
  return path;
}

/** One for each layer that is graded. A sine that is only rounding counts as none. */
export const gradedPaths = (
  gradings: readonly (Grading | undefined)[] = [],
  sine: number,
): (GradedPath | undefined)[] =>
  gradings.map((grading) => grading && pathThrough(grading, sine < 1e-9 ? 0 : sine));
