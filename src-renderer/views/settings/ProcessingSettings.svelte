<script lang="ts">
  import { instrumentOf, isFocusedLevel, MODE_LABELS } from '../../../src-shared/scenario/scenario';
  import { FOCUSED_LEVELS } from '../../../src-shared/scenario/names';
  import { decibels, formatCount, formatLength, formatNumber } from '../../../src-shared/units';
  import Fold from '../../controls/Fold.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { currentSession } from '../../state/context';
  import ChoiceSetting from './ChoiceSetting.svelte';
  import { LEVEL_NAMES } from '../../state/session/levels';
  import FocusSettings from './FocusSettings.svelte';
  import Setting from './Setting.svelte';

  const { editor, simulation } = currentSession();
  const { output, passive, track } = $derived(editor.draft);
  const focuses = $derived(output.levels.some(isFocusedLevel));
  const estimate = $derived(simulation.estimate.value);
  const timeBandwidth = $derived(instrumentOf(editor.draft).bandwidthHz * passive.referenceWindowS);
</script>

{#snippet ticks(
  key: string,
  legend: string,
  labels: Record<string, string>,
  ticked: string[],
  barred: readonly string[] = [],
)}
  <div class="ticks" role="group" aria-label={legend}>
    <span class="muted">{legend}</span>
    <div>
      {#each Object.entries(labels) as [name, label] (name)}
        {@const checked = ticked.includes(name)}
        <label class="check">
          <input
            type="checkbox"
            {checked}
            disabled={checked ? ticked.every((other) => other === name) : barred.includes(name)}
            onchange={() =>
              editor.set(
                key,
                Object.keys(labels).filter((other) => ticked.includes(other) !== (other === name)),
              )}
          />{label}
        </label>
      {/each}
    </div>
  </div>
{/snippet}

<Fold
  section
  title="Processing"
  gist={output.modes.map((mode) => MODE_LABELS[mode].toLowerCase()).join(', ')}
  faulty={editor.isFaulty('output', 'sar', 'passive', 'facets', 'detection', 'seed')}
>
  {@render ticks('output.modes', 'Modes', MODE_LABELS, output.modes)}
  {@render ticks(
    'output.levels',
    'Products',
    LEVEL_NAMES,
    output.levels,
    track.kind === 'fixed' ? FOCUSED_LEVELS : [],
  )}
  {#if editor.problemAt('output.levels')}<Notice fault>{editor.problemAt('output.levels')}</Notice>{/if}
  {#if focuses}<FocusSettings />{/if}
  {#if output.modes.includes('passive')}
    <ChoiceSetting
      key="passive.method"
      label="Passive method"
      options={{ cross: 'Cross-correlation', auto: 'Autocorrelation' }}
    />
    {#if passive.method === 'cross'}
      <Setting
        key="passive.referenceWindowS"
        label="Reference"
        unit="µs"
        note="gain {formatNumber(decibels(timeBandwidth))} dB"
      />
    {/if}
  {/if}
  <Fold title="Facets and clutter" faulty={editor.isFaulty('facets')}>
    <Setting
      key="facets.sizeM"
      label="Facet size"
      unit="m"
      fallback={estimate?.scenario.facets.sizeM ?? 'automatic'}
      note={editor.draft.facets.sizeM ? '' : 'automatic'}
    />
    <Setting
      key="facets.footprintRadiusM"
      label="Footprint radius"
      unit="km"
      fallback={estimate?.scenario.facets.footprintRadiusM ?? 'automatic'}
      note={estimate && `${formatCount(estimate.facetsPerLine)} facets`}
    />
    <Setting
      key="facets.clutterDelayS"
      label="Clutter up to"
      unit="µs"
      fallback={estimate?.scenario.facets.clutterDelayS ?? 'footprint'}
      note={estimate?.clutterReachM ? `${formatLength(estimate.clutterReachM)} out` : 'after nadir'}
    />
    <Setting key="facets.taper" label="Taper" unit="%" note="of the radius" />
    <ChoiceSetting
      key="facets.model"
      label="Model"
      options={{ wideband: 'Wideband', centerFrequency: 'Centre frequency' }}
    />
    <ChoiceSetting
      key="facets.alongTrack"
      label="Along the track"
      options={{ interpolate: 'Interpolate lines', everyLine: 'Compute every line' }}
    />
    {#if focuses}
      <ChoiceSetting
        key="sar.method"
        label="Focusing"
        options={{ auto: 'The quickest that holds', backProjection: 'Back-projection' }}
        preset="auto"
      />
    {/if}
    {#if estimate}<p class="muted">{estimate.accuracy}</p>{/if}
  </Fold>
  <Fold
    title="Thresholds, seed and cropping"
    faulty={editor.isFaulty('detection', 'seed', 'output.spacingM')}
  >
    <Setting key="detection.minSnrDb" label="SNR threshold" unit="dB" note="over noise" />
    <Setting key="detection.minScrDb" label="SCR threshold" unit="dB" note="over clutter" />
    <Setting key="seed" label="Random seed" />
    {#if !output.levels.every(isFocusedLevel) && track.kind !== 'fixed'}
      <Setting
        key="output.spacingM"
        label="Keep a line every"
        unit="m"
        fallback="all"
        note={estimate && `${formatCount(estimate.keptLines)} kept`}
      />
    {/if}
    <label class="check">
      <input type="checkbox" checked={output.crop} onchange={() => editor.set('output.crop', !output.crop)} />
      Keep only the delays around the echoes
    </label>
  </Fold>
</Fold>

<style>
  .ticks {
    display: grid;
    grid-template-columns: 8.2rem 1fr;
    gap: 0.5rem;
    line-height: 2rem;
  }
  .ticks div {
    display: flex;
    flex-wrap: wrap;
    column-gap: 1rem;
  }
</style>
