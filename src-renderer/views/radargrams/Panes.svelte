<script lang="ts">
  import { colorStops } from '../../../src-shared/figures/color-maps';
  import { fixed } from '../../controls/number-text';
  import { currentSession } from '../../state/context';
  import { interpolate, lengthM, type Pane } from '../../state/session/panes';
  import Axis from './Axis.svelte';
  import { shareOf } from './gestures';
  import Radargram from './Radargram.svelte';

  const { viewer } = currentSession();
  const { pictures, zoom } = $derived(viewer);
  const panes = $derived(pictures.map(({ pane }) => pane));
  const isPhase = $derived(viewer.quantity === 'phase');
  const sharesBar = $derived(isPhase || viewer.sharesRange);
  const isHued = $derived(viewer.byInterface || viewer.isOverlaid || viewer.side === 'both');
  const stops = $derived(colorStops(isPhase ? 'phase' : isHued ? 'grey' : viewer.colorMap).join());
  const moves = $derived(panes.some(({ detail }) => lengthM(detail) > 0));

  const verticalEnds = (pane: Pane): [number, number] => {
    const { valueAt } = viewer.axisOf(pane);
    return [valueAt(zoom.timeS[0] + pane.shiftS), valueAt(zoom.timeS[1] + pane.shiftS)];
  };

  /** A pane whose scale differs from its neighbour's by a visible amount carries its own. */
  function hasOwnAxis(index: number): boolean {
    if (index === 0) return true;
    const [own, before] = [verticalEnds(panes[index]), verticalEnds(panes[index - 1])];
    return own.some((end, at) => Math.abs(end - before[at]) > 0.003 * (own[1] - own[0]));
  }

  function alongAxis({ detail, spacing }: Pane): { ends: [number, number]; place?: (km: number) => number } {
    const { line, distanceM } = detail.marks;
    const [first, last] = zoom.along.map((along) => along / spacing);
    if (lengthM(detail) === 0) return { ends: [first, last] };
    return {
      ends: [interpolate(line, distanceM, first) / 1e3, interpolate(line, distanceM, last) / 1e3],
      place: (km) => shareOf([first, last], interpolate(distanceM, line, km * 1e3)),
    };
  }

  const columns = $derived(
    panes
      .map((_, index) => `${index === 0 ? 5.75 : hasOwnAxis(index) ? 4 : 0.9}rem minmax(0, 1fr)`)
      .join(' '),
  );
</script>

<div
  class="panes"
  style:grid-template-columns="{columns}
  {sharesBar ? '0.75rem 0.85rem 5.2rem' : '1rem 0 0'}"
>
  {#each pictures as picture, index (`${picture.index} ${picture.content}`)}
    {@const { pane, title, content } = picture}
    {@const labels = pane.mode === 'active' || content === 'measured' ? [] : pane.detail.sourceLabels}
    <div class="cell middle" style:grid-column={2 * index + 1}>
      {#if hasOwnAxis(index)}<Axis
          side="left"
          ends={verticalEnds(pane)}
          label={index === 0 ? viewer.axisOf(pane).label : undefined}
        />{/if}
    </div>
    <div class="head" style:grid-column={2 * index + 2}>
      <h3 class="clip" title={[title, ...labels].join('; ')}>
        {title}<span class="muted">{labels.join('; ')}</span>
      </h3>
      {#if !sharesBar}
        <small class="muted figures">
          {fixed(pane.rangeDbw[0], 0)}<i style:background="linear-gradient(to right, {stops})"></i>{fixed(
            pane.rangeDbw[1],
            0,
          )} dBW
        </small>
      {/if}
    </div>
    <div class="cell middle" style:grid-column={2 * index + 2}><Radargram {...picture} /></div>
    <div class="cell below" style:grid-column={2 * index + 2}>
      <Axis side="bottom" {...alongAxis(pane)} />
    </div>
  {/each}
  {#if sharesBar}
    <div class="scale middle" style:background="linear-gradient(to top, {stops})"></div>
    <div class="cell middle scale-axis">
      <Axis
        side="right"
        ends={isPhase ? [180, -180] : [viewer.rangeDbw[1], viewer.rangeDbw[0]]}
        label={isPhase ? 'Phase (°)' : 'Power (dBW)'}
      />
    </div>
  {/if}
  <p class="muted">{moves ? 'Distance along the track (km)' : 'Line'}</p>
</div>

<style>
  .panes {
    display: grid;
    flex: 1;
    grid-template-rows: minmax(1.75rem, auto) minmax(0, 1fr) 1.6rem 1.75rem;
    min-height: 0;
  }
  .cell {
    display: grid;
  }
  .head {
    display: flex;
    flex-wrap: wrap;
    grid-row: 1;
    align-content: space-between;
    align-items: baseline;
    gap: 0 0.66rem;
    padding-bottom: 0.2rem;
  }
  small {
    display: flex;
    flex: 1;
    align-items: center;
    justify-content: end;
    gap: 0.3rem;
    margin-right: 0.5rem;
    font-size: 0.85rem;
    white-space: nowrap;
  }
  @media (max-width: 1400px) {
    small {
      flex-basis: 100%;
    }
  }
  i {
    flex: 1;
    min-width: 2.2rem;
    max-width: 9rem;
    height: 0.55rem;
  }
  h3 {
    font-weight: 400;
  }
  h3 span {
    margin-left: 0.66rem;
    font-size: 0.92rem;
  }
  .middle {
    grid-row: 2;
  }
  .below {
    grid-row: 3;
  }
  .scale {
    grid-column: -3;
    box-shadow: inset 0 0 0 1px rgb(128 128 128 / 30%);
  }
  .scale-axis {
    grid-column: -2;
  }
  p {
    grid-area: 4 / 2 / 5 / -4;
    font-size: 0.92rem;
    text-align: center;
  }
</style>
