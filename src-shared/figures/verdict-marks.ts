// The marks that show on a radargram which echoes were judged, and how.
import { shownOutcomes, type Detectability, type ShownOutcome } from '../runs/detectability';

export type MarkKind = 'seen' | 'lost' | 'withheld';

/** Where a run's stations lie on one radargram. */
export interface JudgedPlaces {
  lines: number[];
  /** By interface, in the radargram's frame. Not finite where that frame is undefined. */
  timesS: (number | null)[][];
}

type Shape = (x: number, y: number, radius: number) => string;

/** They differ in shape as well as in colour, and are open, so that the echo shows through. */
export const MARKS: Record<MarkKind, { label: string; color: string; path: Shape }> = {
  seen: {
    label: 'Seen',
    color: '#7dffb0',
    path: (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
  },
  lost: {
    label: 'Lost',
    color: '#7fd4ff',
    path: (x, y, r) => `M${x - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`,
  },
  withheld: {
    label: 'Verdict withheld',
    color: '#d5d9e0',
    path: (x, y, r) => `M${x} ${y - r}l${r} ${2 * r}h${-2 * r}z`,
  },
};

const KINDS: Record<ShownOutcome, MarkKind | undefined> = {
  seen: 'seen',
  noise: 'lost',
  clutter: 'lost',
  withheld: 'withheld',
  absent: undefined,
};
/** Marks lie at least this many radii apart. */
const APART = 9;

export interface Mark {
  kind: MarkKind;
  interface: number;
  line: number;
  timeS: number;
}

/** `entries` are of one mode. The surface is marked only where it is lost, since it is otherwise plain to see. */
export function marksOf(entries: readonly Detectability[], { lines, timesS }: JudgedPlaces): Mark[] {
  return entries.flatMap((entry) =>
    shownOutcomes(entry).flatMap((outcome, n) => {
      const [kind, timeS] = [KINDS[outcome], timesS[entry.interface][n] ?? NaN];
      const shown = kind && Number.isFinite(timeS) && (entry.interface > 0 || kind === 'lost');
      return shown ? [{ kind, interface: entry.interface, line: lines[n], timeS }] : [];
    }),
  );
}

/** One SVG path for each kind that there is, thinned out so that the marks never join into a false layer. */
export function markPaths(
  marks: readonly Mark[],
  place: (mark: Mark) => [x: number, y: number],
  radius: number,
): { kind: MarkKind; path: string }[] {
  const [paths, lastX] = [new Map<MarkKind, string>(), new Map<number, number>()];
  for (const mark of marks) {
    const [x, y] = place(mark).map((at) => Math.round(8 * at) / 8);
    if (x - (lastX.get(mark.interface) ?? -Infinity) < APART * radius) continue;
    lastX.set(mark.interface, x);
    paths.set(mark.kind, (paths.get(mark.kind) ?? '') + MARKS[mark.kind].path(x, y, radius));
  }
  return (Object.keys(MARKS) as MarkKind[]).flatMap((kind) => {
    const path = paths.get(kind);
    return path ? [{ kind, path }] : [];
  });
}
