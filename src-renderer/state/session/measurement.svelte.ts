import type { MeasuredExcess, MeasuredReading, OpenMeasured } from '../../../src-shared/api/measured';
import type { Request } from '../../../src-shared/api/requests';
import { call } from '../api/client';
import { Resource } from '../api/resource.svelte';
import { lineAt, type Cursor, type Pane } from './panes';

/** A measured radargram, set against whichever run is on screen. Make it while an effect can be owned. */
export class Measurement {
  arrangement = $state<'beside' | 'overlaid'>('beside');
  /** Names the file and the product. Absent until there is one finished run on screen. */
  readonly pair: Request<'openMeasured'> | undefined;
  readonly opened: Resource<Request<'openMeasured'>, OpenMeasured>;
  readonly reading: Resource<Request<'measuredReading'>, MeasuredReading | null>;
  /** Around the echo that was clicked. */
  readonly excess: Resource<Request<'measuredExcess'>, MeasuredExcess | null>;

  constructor(
    project: string,
    file: () => string | undefined,
    simulated: () => Pane | undefined,
    pointer: { readonly cursor?: Cursor; readonly pinned?: Cursor },
  ) {
    this.pair = $derived.by(() => {
      const [pane, observed] = [simulated(), file()];
      if (!pane?.detail.complete || !observed) return undefined;
      return { project, run: pane.detail.id, mode: pane.mode, level: pane.level, observed };
    });
    this.opened = new Resource(
      () => this.pair,
      (pair) => call('openMeasured', pair),
    );
    const place = (at?: Cursor): Request<'measuredReading'> | undefined => {
      const [pane, pair] = [simulated(), this.shownPair];
      return (
        pane &&
        at &&
        pair && { ...pair, frame: pane.layout.frame, line: lineAt(pane, at.along), timeS: at.timeS }
      );
    };
    this.reading = new Resource(
      () => place(pointer.cursor),
      (request) => call('measuredReading', request),
    );
    this.excess = new Resource(
      () => place(pointer.pinned),
      (request) => call('measuredExcess', request),
    );
  }

  /** The pair, once the file is known to belong with a run. */
  get shownPair(): Request<'openMeasured'> | undefined {
    return this.opened.value && this.pair;
  }
}
