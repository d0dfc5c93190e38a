<script lang="ts">
  import { lacksTrack } from '../../../src-shared/api/draft';
  import { messageOf } from '../../../src-shared/input-error';
  import { checkSweep, countCases } from '../../../src-shared/sweeps/cases';
  import type { SweptSetting } from '../../../src-shared/sweeps/sweep';
  import { usualSettings } from '../../../src-shared/sweeps/usual-settings';
  import { formatCount } from '../../../src-shared/units';
  import ChoiceField from '../../controls/ChoiceField.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import Fold from '../../controls/Fold.svelte';
  import Icon from '../../controls/Icon.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { roughTime } from '../../controls/number-text';
  import ProgressRow from '../../controls/ProgressRow.svelte';
  import { reportExport } from '../../state/actions/exports';
  import { call } from '../../state/api/client';
  import { currentApp, currentSession } from '../../state/context';
  import type { DialogProps } from '../../state/dialogs/catalogue';
  import { fileStem } from '../../state/dialogs/file-names';
  import { inPlainWords } from '../../state/session/setting-keys';
  import SweepForm from './SweepForm.svelte';
  import SweepResult from './SweepResult.svelte';
  import { sweptSetting, typedSetting } from './typed-settings';

  const { done }: DialogProps<'sweep'> = $props();
  const app = currentApp();
  const { id: project, editor, simulation, sweep } = currentSession();
  const { draft } = editor;
  const { kept, job } = $derived(sweep);
  const [{ key, suggested }] = usualSettings(draft);
  let typed = $state(
    (sweep.kept?.settings ?? [{ key, values: suggested }]).map((one) => typedSetting(draft, one)),
  );
  let chosen = $state<number>();
  const verdicts = $derived(kept?.verdicts ?? []);
  const shown = $derived(verdicts.find(({ index }) => index === chosen) ?? verdicts.at(-1));

  const { settings, problem } = $derived.by((): { settings?: SweptSetting[]; problem?: string } => {
    if (!editor.runnable)
      return {
        problem: lacksTrack(draft) ? 'Draw a track first.' : 'Correct the setting marked in red first.',
      };
    try {
      const settings = typed.map((one) => sweptSetting(draft, one));
      checkSweep(draft, settings, 'The scenario');
      return { settings };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  });

  async function start(): Promise<void> {
    if (!settings || job) return;
    const lost =
      'A project keeps one sweep, and this one would drop results of the last. Export them first to keep them.';
    if (
      sweep.wouldDrop(settings) &&
      (await app.dialogs.ask('Replace the sweep?', lost, ['Replace', 'Keep'])) !== 'Replace'
    )
      return;
    await sweep.start(settings);
  }

  function saveFigure(): void {
    const charts = verdicts.map(({ index, name }) => ({
      label: name,
      title: `${kept?.draft.name}: ${name}`,
      figure: { kind: 'sweep' as const, interface: index },
    }));
    void app.dialogs.show('chartExport', { charts, first: verdicts.findIndex((one) => one === shown) });
  }

  async function saveTable(): Promise<void> {
    const file = await app.dialogs.chooseFile({ kind: 'table', saveAs: `${fileStem(draft.name)}-sweep.csv` });
    if (file) reportExport(app, file, await call('exportSweep', { project, file }));
  }
</script>

<Dialog title="Sweep" widthRem={100} oncancel={() => done()} onsubmit={start}>
  <div class="columns">
    <div class="stack side">
      <SweepForm bind:typed disabled={!!job} />
      {#if job}
        <ProgressRow of="sweep" {job} onstop={() => sweep.stop()} />
        <p class="muted">It carries on if you close this. Stopping keeps the finished cases.</p>
      {:else}
        <div class="row">
          <button class="primary" disabled={!settings}><Icon name="play" />Run the sweep</button>
          {#if settings}
            {@const [cases, seconds] = [countCases(settings), simulation.estimate.value?.seconds]}
            <span class="muted">
              {formatCount(cases)} case{cases > 1 ? 's' : ''}{seconds
                ? `, about ${roughTime(seconds)} each`
                : ''}
            </span>
          {/if}
        </div>
        {#if problem || sweep.failure}<Notice fault>{problem ?? inPlainWords(sweep.failure)}</Notice>{/if}
        {#if kept && !sweep.isComplete}
          <div class="row">
            <button type="button" onclick={() => sweep.resume()}>Resume</button>
            <span class="muted">
              Stopped after {formatCount(kept.casesDone)} of {formatCount(kept.cases)} cases
            </span>
          </div>
        {/if}
        {#if sweep.outOfDate}<Notice>
            This sweep varied other settings or files than the present ones.
          </Notice>{/if}
      {/if}
      {#if shown && kept}
        <ChoiceField
          label="Interface"
          options={Object.fromEntries(verdicts.map(({ index, name }) => [index, name]))}
          value={String(shown.index)}
          onchange={(index) => (chosen = Number(index))}
        />
        {#if kept.warnings.length > 0}
          <Fold title="{kept.warnings.length} warning{kept.warnings.length > 1 ? 's' : ''}">
            {#each kept.warnings as warning, n (n)}<Notice>{warning}</Notice>{/each}
          </Fold>
        {/if}
      {/if}
    </div>
    <SweepResult {shown} />
  </div>
  {#snippet buttons()}
    <button type="button" disabled={!shown} onclick={saveFigure}>
      <Icon name="picture" />Export figure…
    </button>
    <button
      type="button"
      disabled={!shown}
      onclick={() => app.dialogs.attempt('The table was not exported', saveTable)}
    >
      Export CSV…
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
  .side {
    gap: 0.9rem;
  }
</style>
