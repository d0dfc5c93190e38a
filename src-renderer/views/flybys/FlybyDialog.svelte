<script lang="ts">
  import { untrack } from 'svelte';
  import { copyDraft, type Draft } from '../../../src-shared/api/draft';
  import { fileName } from '../../../src-shared/api/file-kinds';
  import { CEILING_M } from '../../../src-shared/flybys/altitudes';
  import { rankingCaveats, rankingNotes } from '../../../src-shared/flybys/findings';
  import { trackOver, type Flyby } from '../../../src-shared/flybys/flyby';
  import { isFinished } from '../../../src-shared/flybys/ranking';
  import { forRanking, usualInstrument } from '../../../src-shared/flybys/shells';
  import { modesOf, standingsOf } from '../../../src-shared/flybys/standings';
  import { orbitText } from '../../../src-shared/flybys/wording';
  import { interfaceName } from '../../../src-shared/runs/detectability';
  import { BODY_NAMES, bodyLabel, PRESET_NAMES, PRESETS } from '../../../src-shared/scenario/presets';
  import {
    isLevel,
    instrumentLabel,
    instrumentOf,
    layerName,
    MODE_LABELS,
    type Mode,
  } from '../../../src-shared/scenario/scenario';
  import { counted, formatFrequency, formatLength } from '../../../src-shared/units';
  import ChoiceField from '../../controls/ChoiceField.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import Fold from '../../controls/Fold.svelte';
  import Icon from '../../controls/Icon.svelte';
  import Notice from '../../controls/Notice.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import ProgressRow from '../../controls/ProgressRow.svelte';
  import { reportExport } from '../../state/actions/exports';
  import { call } from '../../state/api/client';
  import { Resource } from '../../state/api/resource.svelte';
  import { currentApp, currentSession } from '../../state/context';
  import type { DialogProps } from '../../state/dialogs/catalogue';
  import { fileStem } from '../../state/dialogs/file-names';
  import { putTrack } from '../../state/session/levels';
  import { inPlainWords } from '../../state/session/setting-keys';
  import FlybyTable from './FlybyTable.svelte';
  import RankingResult from './RankingResult.svelte';
  import { overBody, shellKey } from './shell-draft';

  const { kernels, spacecraft: held, body: passed, done }: DialogProps<'flybys'> = $props();
  const app = currentApp();
  const { id: project, editor, ranking, simulation } = currentSession();
  const { job, kept } = $derived(ranking);
  const { track } = $derived(editor.draft);
  let spacecraft = $state(
    untrack(() => held.find((name) => track.kind === 'spice' && name === track.spacecraft) ?? held[0]),
  );
  let body = $state(untrack(() => BODY_NAMES.find((name) => name === editor.draft.body) ?? passed));
  let ceilingM = $state(ranking.kept?.usableAltitudesM[1] ?? CEILING_M);
  let focusPassive = $state(false);
  let chosen = $state<{ interface?: number; mode?: Mode }>({});

  $effect(() => {
    simulation.resting = true;
    return () => (simulation.resting = false);
  });

  const draft = $derived(overBody(editor.draft, body));
  const deepest = $derived(draft.layers[draft.layers.length - 1].top);
  const list = new Resource(
    () => ({ kernels, spacecraft, body, ceilingM, pulseLengthS: instrumentOf(draft).pulseLengthS }),
    (asked) => call('flybys', asked),
    { settleMs: 150 },
  );
  const usable = $derived(list.value?.flybys.filter((flyby) => flyby.usable.length > 0) ?? []);
  const timesOf = (flybys: Flyby[] = []): string => JSON.stringify(flybys.map(({ usable }) => usable));
  /** Only while it is of these very passes and settings. */
  const shown = $derived(
    kept &&
      timesOf(kept.passes) === timesOf(list.value?.flybys) &&
      shellKey(kept.scenario) === shellKey(draft)
      ? kept
      : undefined,
  );
  const question = $derived({
    interface: Math.min(chosen.interface ?? Infinity, draft.layers.length - 1),
    mode: chosen.mode,
  });
  const standings = $derived(shown ? standingsOf(shown, question) : []);
  const finished = $derived(!!shown && isFinished(shown));
  const warnings = $derived([...rankingCaveats(standings), ...((shown ?? list.value)?.warnings ?? [])]);
  const options = <Value extends string>(
    values: readonly Value[],
    label: (value: Value) => string,
  ): Partial<Record<Value, string>> =>
    Object.fromEntries(values.map((value) => [value, label(value)])) as Partial<Record<Value, string>>;

  /** A track from kernels is of one body, so it goes with the project to another. */
  function edit(change: (edited: Draft) => void, gesture?: object): string | undefined {
    const next = copyDraft(draft);
    if (track.kind === 'spice' && editor.draft.body !== body && usable[0])
      next.track = trackOver(usable[0], kernels, spacecraft);
    change(next);
    return editor.edit((edited) => Object.assign(edited, next), gesture);
  }

  function fly(flyby: Flyby): void {
    edit((edited) => putTrack(edited, trackOver(flyby, kernels, spacecraft)));
    done();
  }

  function rank(): void {
    if (!job && usable.length > 0)
      void ranking.start({ draft: forRanking(draft), kernels, spacecraft, ceilingM, focusPassive });
  }

  async function writeReport(): Promise<void> {
    const file = await app.dialogs.chooseFile({
      kind: 'report',
      saveAs: `${fileStem(draft.name)}-ranking.pdf`,
    });
    if (file) reportExport(app, file, await call('rankingReport', { project, file, ...question }));
  }

  function saveMap(): void {
    void app.dialogs.show('chartExport', {
      charts: [{ label: 'Map', title: '', figure: { kind: 'ranking', ...question } }],
    });
  }
</script>

<Dialog title="Flybys" widthRem={100} oncancel={() => done()} onsubmit={rank}>
  <div class="columns">
    <div class="stack">
      <fieldset class="stack" disabled={!!job}>
        <ChoiceField
          label="Spacecraft"
          options={options(held, String)}
          value={spacecraft}
          onchange={(name) => (spacecraft = name)}
        />
        <ChoiceField
          label="Body"
          options={options(BODY_NAMES, (name) => bodyLabel(name).replace('the ', ''))}
          value={body}
          onchange={(name) => (body = name)}
        />
        <ChoiceField
          label="Instrument"
          options={options(PRESET_NAMES, (name) =>
            name === draft.instrument.preset
              ? `${instrumentLabel(draft)}, PRF ${formatFrequency(instrumentOf(draft).prfHz)}`
              : PRESETS[name].label,
          )}
          value={draft.instrument.preset}
          onchange={(preset) => edit((edited) => (edited.instrument = usualInstrument(preset)))}
        />
        {#if deepest.kind === 'parallel'}
          <NumberField
            label="Thickness of {layerName(draft, draft.layers.length - 2)}"
            unit="km"
            value={deepest.depthM}
            commit={(depthM, gesture) =>
              edit(({ layers }) => Object.assign(layers[layers.length - 1].top, { depthM }), gesture)}
          />
        {/if}
        <NumberField
          label="Ceiling"
          unit="km"
          value={ceilingM}
          commit={(value = 0) => (value > 0 ? void (ceilingM = value) : 'Give more than 0.')}
        />
        {#if !isLevel(draft)}
          <label class="row">
            <input type="checkbox" bind:checked={focusPassive} />Focus passive over relief too (takes minutes)
          </label>
        {/if}
      </fieldset>
      {#if job}
        <ProgressRow of="ranking" {job} onstop={() => ranking.stop()} />
      {:else}
        <div class="row">
          <button class:primary={!finished} disabled={usable.length === 0 || list.busy}>
            <Icon name="play" />{shown && !finished ? 'Resume the ranking' : 'Rank the flybys'}
          </button>
          <span class="muted">{list.value ? `${usable.length} below ${formatLength(ceilingM)}` : ''}</span>
        </div>
      {/if}
      {#if ranking.failure}<Notice fault>{inPlainWords(ranking.failure)}</Notice>{/if}
      {#if shown}
        <ChoiceField
          label="Interface"
          options={Object.fromEntries(draft.layers.map((_, index) => [index, interfaceName(draft, index)]))}
          value={String(question.interface)}
          onchange={(index) => (chosen.interface = Number(index))}
        />
        <ChoiceField
          label="Rank by"
          options={{ best: 'The best mode', ...options(modesOf(shown), (mode) => MODE_LABELS[mode]) }}
          value={chosen.mode ?? 'best'}
          onchange={(mode) => (chosen.mode = mode === 'best' ? undefined : mode)}
        />
      {/if}
      <Fold title={counted(kernels.length, 'kernel')}>
        {#each kernels as path, n (n)}<p class="clip muted" title={path}>{fileName(path)}</p>{/each}
      </Fold>
      {#if warnings.length > 0}
        <Fold title={counted(warnings.length, 'warning')}>
          {#each warnings as warning, n (n)}<Notice>{inPlainWords(warning)}</Notice>{/each}
        </Fold>
      {/if}
    </div>
    <div class="stack">
      {#if shown}<RankingResult ranking={shown} {standings} {question} />
      {:else}
        <div class="placeholder">
          {#if job}Finding the places to simulate…
          {:else}
            Click a flyby to make it the track. Or rank them all, to see which would show the
            {interfaceName(draft, question.interface).toLowerCase()}, and in which mode. The layers, the
            source and the thresholds are the project's.
          {/if}
        </div>
      {/if}
    </div>
  </div>
  {#if list.error}<Notice fault>{list.error}</Notice>
  {:else if list.busy || !list.value}<p class="muted" role="status">Searching the trajectory…</p>
  {:else}
    {#if list.value.flybys.length > 0}
      <FlybyTable
        flybys={shown ? standings : list.value.flybys}
        ranking={shown}
        flown={track.kind === 'spice' ? track.start : undefined}
        onchoose={fly}
      />
    {:else}<p>{spacecraft} makes no flyby of {bodyLabel(body)}.</p>{/if}
    {#each list.value.orbits as orbit (orbit.start)}<p>{orbitText(orbit)}</p>{/each}
    {#if shown}<p class="muted">
        Click a flyby to make it the track. {rankingNotes(shown, standings).join(' ')}
      </p>{/if}
  {/if}
  {#snippet buttons()}
    <button type="button" disabled={!finished} onclick={saveMap}><Icon name="picture" />Export map…</button>
    <button
      type="button"
      disabled={!finished}
      onclick={() => app.dialogs.attempt('The report was not written', writeReport)}
    >
      Write the report…
    </button>
    <span class="grow"></span>
    <button type="button" onclick={() => done()}>Close</button>
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 28rem minmax(0, 1fr);
    gap: 1.5rem;
  }
  .columns > div {
    display: flex;
    flex-direction: column;
    gap: 0.66rem;
  }
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  .placeholder {
    flex: 1;
    padding: 1rem 20%;
  }
</style>
