<script lang="ts">
  import { mean } from 'd3-array';
  import Notice from '../../controls/Notice.svelte';
  import { currentSession } from '../../state/context';
  import { inPlainWords } from '../../state/session/setting-keys';
  import Remedies from '../settings/Remedies.svelte';

  const LEAST_COVERAGE = 0.5;

  const { scene, simulation, viewer } = currentSession();
  /** The outline is that of the present settings. */
  const coverage = $derived(
    simulation.outOfDate
      ? 1
      : (mean(scene.outline.value?.stations ?? [], (station) => station.coverage) ?? 1),
  );
  const messages = $derived.by(() => {
    const spoilers = viewer.showing?.spoilers ?? [];
    if (coverage >= LEAST_COVERAGE || spoilers.some((text) => text.includes('leaves the DEM')))
      return spoilers;
    const offData = `${Math.min(99, Math.round(100 * (1 - coverage)))}% of the footprint is off the DEM, so its echoes and most clutter are missing. Load a larger DEM, or lower track.altitudeM. Failing that, a plane with this fine roughness can stand for it.`;
    return [...spoilers.filter((text) => !text.startsWith('The DEM ends')), offData];
  });
</script>

{#if messages.length > 0}
  <section aria-label="What spoils the picture">
    <Notice>
      {#each messages as message (message)}<p>{inPlainWords(message)} <Remedies {message} /></p>{/each}
    </Notice>
  </section>
{/if}

<style>
  section {
    flex: none;
    max-height: 35%;
    margin: 0 1rem 0.2rem;
    font-size: 0.92rem;
    overflow-y: auto;
  }
</style>
