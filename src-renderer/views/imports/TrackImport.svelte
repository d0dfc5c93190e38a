<script lang="ts">
  import { untrack } from 'svelte';
  import { fileName } from '../../../src-shared/api/file-kinds';
  import { givenAltitudeM } from '../../../src-shared/scenario/scenario';
  import { formatCount } from '../../../src-shared/units';
  import Dialog from '../../controls/Dialog.svelte';
  import FactList from '../../controls/FactList.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { call } from '../../state/api/client';
  import { Resource } from '../../state/api/resource.svelte';
  import type { DialogProps } from '../../state/dialogs/catalogue';
  import MissionOffer from './MissionOffer.svelte';

  const DEFAULT_ALTITUDE_M = 400_000;
  const DEFAULT_SPEED_MPS = 1806;

  const { path, draft, done }: DialogProps<'trackImport'> = $props();
  const report = new Resource(
    () => path,
    (file) => call('inspectTrack', { file, draft }),
  );
  let picked = $state<number>();
  // A second look at the table in use must not undo what was set since.
  let wantsMission = $state(untrack(() => draft.track.kind !== 'table' || draft.track.path !== path));
  const mission = $derived((wantsMission && report.value?.mission) || undefined);
  const runs = $derived(!!mission && !!report.value?.overData?.length);

  const choices = $derived.by((): { rows: [number, number]; text: string }[] => {
    if (!report.value) return [];
    const { rows: count, overData } = report.value;
    const stretches = (overData ?? []).filter(([first, last]) => last - first + 1 < count);
    return [
      ...stretches.map((rows) => ({
        rows,
        text: `Trim to the DEM: rows ${rows.map(formatCount).join(' to ')}`,
      })),
      { rows: [1, count], text: `The whole table: ${formatCount(count)} rows` },
    ];
  });
  /** By default, the longest stretch over the DEM. */
  const chosen = $derived.by(() => {
    const lengths = choices.slice(0, -1).map(({ rows }) => rows[1] - rows[0]);
    return picked ?? Math.max(0, lengths.indexOf(Math.max(...lengths)));
  });

  function submit(): void {
    if (!report.value) return;
    const { track } = draft;
    const before = track.kind === 'table' && track.path === path ? track : { lines: 'rows' as const };
    const altitudeM = report.value.hasHeight ? undefined : (givenAltitudeM(track) ?? DEFAULT_ALTITUDE_M);
    const speedMps = report.value.hasTime
      ? undefined
      : ('speedMps' in track && track.speedMps) || DEFAULT_SPEED_MPS;
    done({
      track: { altitudeM, speedMps, ...before, kind: 'table', path, rows: choices[chosen].rows },
      mission,
      runs,
    });
  }
</script>

<Dialog title={fileName(path)} widthRem={48} oncancel={() => done()} onsubmit={submit}>
  {#if report.value}
    {@const { facts, warnings, overData, hasHeight, hasTime } = report.value}
    <h3>How it is understood</h3>
    <FactList {facts} />
    {#each warnings as warning, index (index)}<Notice>{warning}</Notice>{/each}
    {#if overData?.length === 0}<Notice>
        No stretch of this track lies over the DEM's data. Choose another table, or load a larger DEM.
      </Notice>{/if}
    {#if !hasHeight}<Notice>
        It has no altitudes, so the altitude under Track applies to every row. Check it there.
      </Notice>{/if}
    {#if !hasTime}<Notice>It has no times, so the speed under Track applies. Check it there.</Notice>{/if}
    {#if choices.length > 1}<h3 id="rows-to-use">Rows to use</h3>
      <div class="choices" role="radiogroup" aria-labelledby="rows-to-use">
        {#each choices as { text }, index (index)}
          <label class="check">
            <input
              type="radio"
              name="rows"
              checked={index === chosen}
              onchange={() => (picked = index)}
            />{text}
          </label>
        {/each}
      </div>{/if}
    {#if report.value.mission}<MissionOffer
        mission={report.value.mission}
        {draft}
        bind:wanted={wantsMission}
      />{/if}
  {:else if report.error}<Notice fault>{report.error}</Notice>
  {:else}<p class="muted">Reading the file…</p>{/if}
  {#snippet buttons()}
    <button type="button" onclick={() => done()}>Cancel</button>
    <button class="primary" disabled={!report.value}>
      {runs ? 'Make the cluttergram' : 'Use this track'}
    </button>
  {/snippet}
</Dialog>

<style>
  .choices {
    display: grid;
  }
</style>
