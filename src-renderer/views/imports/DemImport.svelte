<script lang="ts">
  import { buffer, getHeight, getWidth } from 'ol/extent';
  import { untrack } from 'svelte';
  import { fileName } from '../../../src-shared/api/file-kinds';
  import { bodyRadiusM, type DemTop, type Scenario } from '../../../src-shared/scenario/scenario';
  import { middleLatitudeDeg } from '../../../src-shared/terrain/dem-description';
  import { formatNumber } from '../../../src-shared/units';
  import ChoiceField from '../../controls/ChoiceField.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import FactList from '../../controls/FactList.svelte';
  import Notice from '../../controls/Notice.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import { call } from '../../state/api/client';
  import { Resource } from '../../state/api/resource.svelte';
  import type { DialogProps } from '../../state/dialogs/catalogue';
  import { inPlainWords } from '../../state/session/setting-keys';
  import { MapFrame } from '../map/frame';
  import { heightRange, paintRelief } from '../map/relief';
  import { BODY_LABELS, bodyChoice, bodyOfDem, chosenBody } from '../settings/bodies';

  const PICTURE_PIXELS = 480;

  const { start, asksBody = false, done }: DialogProps<'demImport'> = $props();
  let top = $state.raw(untrack(() => start));
  let chosen = $state.raw<Scenario['body']>();
  let refusals = $state({ offsetM: '', nodata: '' });

  const report = new Resource(
    () => top,
    (top) => call('inspectDem', { top }),
    { settleMs: 120 },
  );
  const description = $derived(report.value?.description);
  const suggested = $derived(description ? bodyOfDem(description) : 'flat');
  const body = $derived(chosen ?? suggested);
  const ready = $derived(!!description && !report.busy && !refusals.offsetM && !refusals.nodata);

  const picture = new Resource(
    () => description && report.answered && { top: report.answered, description },
    async ({ top, description }) => {
      const frame = new MapFrame({
        kind: description.mapKind,
        bounds: description.mapBounds,
        dems: [description],
      });
      const pixel = Math.max(getWidth(frame.extent), getHeight(frame.extent)) / PICTURE_PIXELS;
      const [columns, rows] = [getWidth, getHeight].map((side) => Math.ceil(side(frame.extent) / pixel) + 2);
      const grid = frame.grid(buffer(frame.extent, pixel), columns, rows);
      return {
        grid,
        pixelM: pixel * frame.metresPerUnit,
        heightsM: new Float32Array(await call('demPicture', { top, grid })),
      };
    },
  );

  function paint(canvas: HTMLCanvasElement): void {
    const { value } = picture;
    if (value) paintRelief(canvas, value.heightsM, value.grid, value.pixelM, heightRange(value.heightsM));
  }

  function correct<Key extends keyof DemTop>(key: Key, value: DemTop[Key] | ''): void {
    top = { ...top, [key]: value === '' ? undefined : value };
  }
</script>

<Dialog
  title={fileName(top.path)}
  widthRem={62}
  oncancel={() => done()}
  onsubmit={() =>
    ready &&
    done({ top, body, hasLonLat: !!description?.bounds, latitudeDeg: middleLatitudeDeg(description) })}
>
  <div class="columns">
    <div class="picture" role="img" aria-label="Shaded relief of the DEM">
      {#if picture.value}<canvas {@attach paint}></canvas>{/if}
    </div>
    <div class="stack">
      <h3>How it is understood</h3>
      {#if report.value}<FactList facts={report.value.facts} />
      {:else if report.error}<Notice fault>{inPlainWords(report.error)}</Notice>
      {:else}<p class="muted">Reading the file…</p>{/if}
    </div>
  </div>
  {#each description?.warnings ?? [] as warning, index (index)}
    {@const offsetM = Number(/\boffsetM to (-?\d+)/.exec(warning)?.[1])}
    {@const radiusM = Number(/"radiusM": (\d+)/.exec(warning)?.[1])}
    <Notice>
      {inPlainWords(warning)}
      {#if offsetM}<button type="button" class="link" onclick={() => correct('offsetM', offsetM)}>
          Add {formatNumber(offsetM, 9)} m
        </button>{/if}
      {#if radiusM}<button type="button" class="link" onclick={() => correct('datum', { radiusM })}>
          Use that sphere
        </button>{/if}
    </Notice>{/each}
  <h3>Corrections</h3>
  <div class="corrections">
    <ChoiceField
      label="Heights are"
      options={{ '': 'As judged from the values', elevation: 'Elevations', radius: 'Radii from the centre' }}
      value={top.heights ?? ''}
      onchange={(value) => correct('heights', value)}
    />
    <NumberField
      wide
      label="Height offset"
      unit="m"
      value={top.offsetM}
      commit={(value = 0) =>
        Math.abs(value) > 1e9 ? 'Give at least -1e9 and at most 1e9.' : correct('offsetM', value)}
      onrefusal={(reason) => (refusals.offsetM = reason)}
    />
    {#if description?.ellipsoid && (description.heights === 'elevation' || top.datum)}
      {@const radiusM = description.ellipsoid.equatorialRadiusM}
      <ChoiceField
        label="Datum"
        options={{
          '': description.body === 'Mars' ? 'Assume the areoid' : "Assume the file's ellipsoid",
          ...(description.body === 'Mars' && { areoid: 'The areoid' }),
          ellipsoid: "The file's ellipsoid",
          sphere: 'A sphere',
        }}
        value={typeof top.datum === 'object' ? 'sphere' : (top.datum ?? '')}
        onchange={(value) => correct('datum', value === 'sphere' ? { radiusM } : value)}
      />
    {/if}
    {#if typeof top.datum === 'object'}
      <NumberField
        wide
        label="Sphere's radius"
        unit="m"
        value={top.datum.radiusM}
        commit={(radiusM = 0) =>
          radiusM < 1e3 || radiusM > 1e9
            ? 'Give 1 km to a million kilometres.'
            : correct('datum', { radiusM })}
      />
    {/if}
    <ChoiceField
      label="Height unit"
      options={{ '': 'As the file says', m: 'Metres', km: 'Kilometres' }}
      value={top.heightUnit ?? ''}
      onchange={(value) => correct('heightUnit', value)}
    />
    <NumberField
      wide
      label="Nodata value"
      fallback="As the file says"
      value={top.nodata}
      commit={(value) => correct('nodata', value)}
      onrefusal={(reason) => (refusals.nodata = reason)}
    />
    <ChoiceField
      label="Latitudes"
      options={{ '': 'As the file says', planetocentric: 'Planetocentric', planetographic: 'Planetographic' }}
      value={top.latitudes ?? ''}
      onchange={(value) => correct('latitudes', value)}
    />
    {#if asksBody && description}
      <ChoiceField
        label="Simulate on"
        options={BODY_LABELS}
        value={bodyChoice(body)}
        onchange={(choice) => (chosen = chosenBody(choice, bodyRadiusM({ body: suggested })))}
      />
    {/if}
  </div>
  {#snippet buttons()}
    <button type="button" onclick={() => done()}>Cancel</button>
    <button class="primary" disabled={!ready}>Use this DEM</button>
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 24rem minmax(0, 1fr);
    gap: 1.75rem;
  }
  .picture {
    height: 24rem;
    border-radius: 0.4rem;
    background: var(--well);
    overflow: hidden;
  }
  canvas {
    width: 100%;
    height: 100%;
    object-fit: contain;
  }
  .corrections {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: start;
    gap: 0.33rem 2rem;
  }
</style>
