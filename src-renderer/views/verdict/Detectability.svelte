<script lang="ts">
  import { budgetStations } from '../../../src-shared/runs/budget';
  import {
    caveatsOf,
    interfaceName,
    statedCrossoverWm2Hz,
    type EchoFigures,
  } from '../../../src-shared/runs/detectability';
  import { LEVEL_LABELS, MODE_LABELS } from '../../../src-shared/scenario/scenario';
  import { formatLength, formatNumber } from '../../../src-shared/units';
  import ChoiceField from '../../controls/ChoiceField.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import Icon from '../../controls/Icon.svelte';
  import { fixed } from '../../controls/number-text';
  import Segments from '../../controls/Segments.svelte';
  import { currentApp, currentSession } from '../../state/context';
  import type { DialogProps } from '../../state/dialogs/catalogue';
  import Setting from '../settings/Setting.svelte';
  import BudgetCharts from './BudgetCharts.svelte';
  import Caveats from './Caveats.svelte';
  import DetectionChart from './DetectionChart.svelte';
  import Flux from './Flux.svelte';
  import OutcomeKey from './OutcomeKey.svelte';
  import OutcomeStrips from './OutcomeStrips.svelte';
  import Sentence from './Sentence.svelte';

  const MEDIANS: [keyof EchoFigures, string][] = [
    ['powerDbw', 'Power (dBW)'],
    ['radarEquationDbw', 'Radar equation (dBW)'],
    ['snrDb', 'SNR (dB)'],
    ['scrDb', 'SCR (dB)'],
  ];

  const { done, opened }: DialogProps<'detectability'> = $props();
  const { dialogs } = currentApp();
  const { editor, verdict, viewer } = currentSession();
  const judged = $derived(verdict.judged?.run.id === opened.run.id ? verdict.judged : opened);
  const { settings } = $derived(opened.run);
  const { detection: thresholds } = $derived(editor.draft);
  const names = $derived(settings.layers.map((_, index) => interfaceName(settings, index)));
  let index = $derived(names.length - 1);
  const entries = $derived(judged.all.filter((entry) => entry.interface === index));
  const crossover = $derived(statedCrossoverWm2Hz(judged.all, index, settings.source.fluxWm2Hz));
  const isHeard = $derived(entries.some(({ median }) => median.powerDbw !== null));
  let view = $state<'track' | 'budget'>('track');
  const stations = $derived(budgetStations(judged.detection));
  let station = $derived(stations[stations.length >> 1]);
  const placeOf = (n: number): string =>
    judged.lengthM > 0 ? formatLength(judged.distanceM[n]) : `line ${judged.detection.lines[n]}`;
  const looks = $derived(judged.detection.looks ?? 1);
  const unless = (text: string): string => (isHeard ? text : 'No echo reaches the receive window.');

  function save(): void {
    const charts = names.map((label, at) => ({
      label,
      title: `${settings.name}: ${label}`,
      figure:
        view === 'budget'
          ? { kind: 'budget' as const, interface: at, thresholds, line: judged.detection.lines[station] }
          : { kind: 'detectability' as const, interface: at, thresholds },
    }));
    void dialogs.show('chartExport', { charts, first: index, runs: [judged.run.id] });
  }
</script>

<Dialog
  title="Detectability in run {judged.run.number}"
  widthRem={100}
  oncancel={() => done()}
  onsubmit={() => undefined}
>
  <div class="columns">
    <div class="stack">
      <div class="sentence" role="status"><Sentence {judged} {index} /></div>
      <OutcomeStrips {entries} />
      <OutcomeKey {entries} />
      <Caveats caveats={caveatsOf(entries, index)} />
    </div>
    <div class="stack">
      <ChoiceField
        label="Interface"
        options={Object.fromEntries(names.entries())}
        value={String(index)}
        onchange={(chosen) => (index = Number(chosen))}
      />
      <Setting key="detection.minSnrDb" label="SNR threshold" unit="dB" note="over noise" />
      <Setting key="detection.minScrDb" label="SCR threshold" unit="dB" note="over clutter" />
    </div>
  </div>
  <div class="views">
    <Segments
      label="Plots"
      options={{ track: 'Along the track', budget: 'Budget against delay' }}
      value={view}
      onchange={(chosen) => (view = chosen)}
    />
    {#if view === 'budget' && stations.length > 1}
      <span class="muted">at</span>
      <Segments
        label="Place of the budget"
        options={Object.fromEntries(stations.map((n) => [n, placeOf(n)]))}
        value={String(station)}
        onchange={(chosen) => (station = Number(chosen))}
      />
    {/if}
  </div>
  {#if view === 'budget'}<BudgetCharts {judged} {entries} {station} />{:else}
    <div class="charts">
      <DetectionChart
        {judged}
        {entries}
        figure="powerDbw"
        title="Echo power"
        label="Power (dBW)"
        lacking={unless('')}
      />
      <DetectionChart
        {judged}
        {entries}
        figure="snrDb"
        title="Signal to noise"
        label="SNR (dB)"
        thresholdDb={entries[0].thresholds.minSnrDb}
        lacking={unless('This run has no noise.')}
      />
      <DetectionChart
        {judged}
        {entries}
        figure="scrDb"
        title="Signal to clutter"
        label="SCR (dB)"
        thresholdDb={entries[0].thresholds.minScrDb}
        lacking={unless('No other interface echoes at its delay.')}
      />
    </div>{/if}
  <div class="columns">
    <table>
      <thead>
        <tr>
          <th>Median along the track</th>{#each MEDIANS as [key, label] (key)}<th class="number">
              {label}
            </th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each entries as { mode, median } (mode)}
          <tr>
            <td>{MODE_LABELS[mode]}</td>
            {#each MEDIANS as [key] (key)}<td class="number">
                {median[key] === null ? '–' : fixed(median[key], 1)}
              </td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
    <div class="stack">
      {#if crossover !== null}<p>
          Passive overtakes noisy active above a flux of <b>
            <Flux fluxWm2Hz={crossover} />
          </b>. This run has <Flux fluxWm2Hz={settings.source.fluxWm2Hz} />.
        </p>{/if}
      <p class="muted">
        {[LEVEL_LABELS[judged.detection.level], ...(viewer.showing?.runs[0].sourceLabels ?? [])].join(' · ')}.
        The radar equation is for smooth, level layers.
        {#if looks > 1}{formatNumber(looks, 2)} independent looks ease the thresholds to {fixed(
            entries[0].thresholds.minSnrDb,
            1,
          )} and {fixed(entries[0].thresholds.minScrDb, 1)} dB.{/if}
      </p>
    </div>
  </div>
  {#snippet buttons()}
    <button type="button" disabled={view === 'budget' && stations.length === 0} onclick={save}>
      <Icon name="picture" />Export figure…
    </button>
    <span class="grow"></span>
    <button type="button" class="primary" onclick={() => done()}>Done</button>
  {/snippet}
</Dialog>

<style>
  .columns,
  .charts {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 2rem;
  }
  .columns > :first-child {
    grid-column: span 2;
  }
  .views {
    display: flex;
    align-items: center;
    gap: 0.75rem;
  }
  .sentence {
    font-size: 1.17rem;
  }
  b {
    font-weight: 600;
  }
</style>
