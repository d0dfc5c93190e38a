<script lang="ts">
  import { fileName } from '../../../src-shared/api/file-kinds';
  import { OVERLAY_KEY } from '../../../src-shared/figures/overlay-colors';
  import { counted } from '../../../src-shared/units';
  import IconButton from '../../controls/IconButton.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { fixed } from '../../controls/number-text';
  import Segments from '../../controls/Segments.svelte';
  import Swatches from '../../controls/Swatches.svelte';
  import { currentSession } from '../../state/context';
  import { inPlainWords } from '../../state/session/setting-keys';

  const { file }: { file: string } = $props();
  const { display, viewer } = currentSession();
  const { measurement } = viewer;
  const { value, error, busy } = $derived(measurement.opened);

  function shiftText(samples: number): string {
    if (samples === 0) return 'no shift';
    return `measured ${counted(Math.abs(samples), 'sample')} ${samples > 0 ? 'later' : 'earlier'}`;
  }
</script>

<section class="stack" aria-label="Measured radargram" aria-busy={busy}>
  <div class="row">
    {#if value}
      {@const { correlation, gainDb, shiftSamples } = value.score}
      {@const details = `${value.name} · gain ${fixed(gainDb, 1)} dB · ${shiftText(shiftSamples)}`}
      <b class="figures" title="The score: that of the two pictures' logarithms, at the best gain and shift">
        Correlation {fixed(correlation, 2)}
      </b>
      <span class="muted clip grow" title={details}>{details}</span>
      <Segments
        label="Arrangement"
        options={{ beside: 'Side by side', overlaid: 'Overlaid' }}
        value={measurement.arrangement}
        onchange={(chosen) => (measurement.arrangement = chosen)}
      />
    {:else}
      <span class="muted clip grow">
        {fileName(file)}{busy
          ? ' is being scored…'
          : error
            ? ''
            : ' appears once a single finished run is on screen.'}
      </span>
    {/if}
    <IconButton
      icon="close"
      label="Close the measured radargram"
      onclick={() => (display.measured = undefined)}
    />
  </div>
  {#if error}<Notice fault>{inPlainWords(error)}</Notice>{/if}
  {#each value?.score.warnings ?? [] as warning (warning)}<Notice>{inPlainWords(warning)}</Notice>{/each}
  {#if value}<div class="row">
      <small class="muted clip grow">
        Click an echo to trace it. One that the simulation lacks may be buried.
      </small>
      {#if viewer.isOverlaid}<Swatches
          entries={OVERLAY_KEY.map(({ label, fill }) => ({ label, colour: fill }))}
        />{/if}
    </div>{/if}
</section>

<style>
  section {
    gap: 0.1rem;
    padding: 0 0.5rem 0.2rem 1rem;
  }
  b {
    font-weight: 600;
    white-space: nowrap;
  }
</style>
