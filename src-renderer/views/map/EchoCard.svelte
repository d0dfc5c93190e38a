<script lang="ts">
  import { interfaceColor } from '../../../src-shared/figures/interface-colors';
  import { interfaceName } from '../../../src-shared/runs/detectability';
  import type { SourceCell } from '../../../src-shared/runs/echo-sources';
  import { hasNoise } from '../../../src-shared/scenario/noise';
  import { formatCount, formatLength } from '../../../src-shared/units';
  import IconButton from '../../controls/IconButton.svelte';
  import { fixed } from '../../controls/number-text';
  import Swatches from '../../controls/Swatches.svelte';
  import { currentSession } from '../../state/context';
  import type { Pane } from '../../state/session/panes';
  import type { EchoGround } from './echo-ground.svelte';

  const { ground, pane, onzoom }: { ground: EchoGround; pane: Pane; onzoom: () => void } = $props();
  const { viewer } = currentSession();
  const { value: echo, error, busy } = $derived(ground.clicked);
  const excess = $derived(viewer.measurement.excess.value);
  const signed = (db: number): string => `${db >= 0.5 ? '+' : ''}${fixed(db, 0)}\u00a0dB`;
  const percent = (share: number): string => `${Math.round(100 * share)}%`;

  function place({ leftM, aheadM }: SourceCell): string {
    const length = (metres: number): string => formatLength(Math.round(Math.abs(metres)));
    return `${length(leftM)} ${leftM < 0 ? 'right' : 'left'}, ${length(aheadM)} ${aheadM < 0 ? 'behind' : 'ahead'}`;
  }
</script>

<section aria-label="Where the echo comes from" aria-busy={busy} aria-live="polite">
  <div class="row">
    <h3 class="grow">{viewer.measurement.shownPair ? 'If it is clutter' : 'Where it comes from'}</h3>
    <IconButton icon="fit" label="Zoom to the lit ground" disabled={!echo?.cells.length} onclick={onzoom} />
    <IconButton icon="close" label="Clear the echo" onclick={() => (viewer.pinned = undefined)} />
  </div>
  {#if echo}
    <p class="muted">
      Line {formatCount(echo.line)}, {fixed(1e6 * ((viewer.pinned?.timeS ?? 0) + pane.shiftS), 2)} µs
    </p>
    {#if echo.cells.length > 0}
      <Swatches
        entries={echo.interfaceShares.flatMap((share, index) =>
          share < 0.005
            ? []
            : {
                label: `${interfaceName(pane.detail.scenario, index)} ${percent(share)}`,
                colour: interfaceColor(index),
              },
        )}
      />
      <p>Left {percent(echo.leftShare)}, right {percent(1 - echo.leftShare)}</p>
      <p>Peak {place(echo.cells[0])}</p>
      {#if hasNoise(pane.detail.scenario, pane.mode)}<p class="muted">
          Echoes only; noise may outweigh them.
        </p>{/if}
    {:else}<p>No ground echoes at this delay.</p>{/if}
  {:else}<p class="muted">{ground.obstacle(pane) || error || 'Tracing the echo…'}</p>{/if}
  {#if excess}<p
      class="excess"
      title="Mean powers within two lines and two range cells. The simulation is given the measured noise."
    >
      Measured: <b>{signed(excess.overSimulatedDb)}</b> against the simulation, {signed(excess.overNoiseDb)} against
      the noise
    </p>{/if}
</section>

<style>
  section {
    position: absolute;
    /* Clear of the graticule's labels. */
    right: 4.75rem;
    bottom: 0.5rem;
    width: 16rem;
    padding: 0 0.66rem 0.45rem;
    border-radius: 0.4rem;
    background: var(--veil);
    font-size: 0.88rem;
    overflow-wrap: anywhere;
  }
  .row {
    gap: 0;
    margin: 0 -0.66rem -0.2rem 0;
  }
  .excess {
    margin-top: 0.25rem;
    padding-top: 0.2rem;
    border-top: 1px solid var(--rule);
  }
  b {
    font-weight: 600;
  }
  h3 {
    font-size: 0.92rem;
  }
</style>
