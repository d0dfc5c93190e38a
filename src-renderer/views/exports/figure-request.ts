import type { FigureRequestInput } from '../../../src-shared/figures/figure-request';
import type { Thresholds } from '../../../src-shared/runs/detectability';
import { windowOf } from '../../state/session/panes';
import type { Viewer } from '../../state/session/viewer.svelte';

/** The figure that shows what is on screen. `subject` is a kind of figure, or the index of one radargram. */
export function figureRequest(
  viewer: Viewer,
  subject: string,
  lines: [number, number],
  layer: number,
  thresholds: Thresholds,
): FigureRequestInput {
  if (subject === 'map') return { kind: 'map', layer };
  const single = viewer.panes[Number(subject)];
  const panes = single ? [single] : viewer.panes;
  const compared = new Set(panes.map(({ run }) => run)).size > 1;
  const { firstLine, lastLine, topS, bottomS } = windowOf(panes[0], viewer.zoom);
  const echoes = {
    products: panes.map((pane) => ({
      run: pane.run,
      mode: pane.mode,
      level: pane.level,
      quantity: viewer.quantity,
      interface: viewer.byInterface && subject !== 'ascan' ? ('all' as const) : pane.interface,
      side: subject === 'ascan' ? undefined : viewer.side,
      rangeDbw: viewer.sharesRange ? undefined : pane.rangeDbw,
      label: compared
        ? subject === 'ascan'
          ? viewer.echoesOf(pane)
          : viewer.titleOf(pane) + (viewer.byInterface ? ', by interface' : '')
        : undefined,
    })),
    frame: panes[0].layout.frame,
    axis: viewer.axisKind,
    permittivity: viewer.permittivity,
    timeS: [topS, bottomS] as [number, number],
    overlay: viewer.overlay,
  };
  if (subject === 'ascan') return { kind: 'ascan', ...echoes, lines };
  return {
    kind: 'radargram',
    ...echoes,
    lines: [firstLine, lastLine],
    rangeDbw: viewer.sharesRange ? viewer.rangeDbw : undefined,
    colorMap: viewer.colorMap,
    verdict: viewer.showsMarks && panes.every(({ judged }) => judged) ? thresholds : undefined,
  };
}
