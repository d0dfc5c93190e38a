<script lang="ts">
  import {
    fresnelRadiusM,
    givenAltitudeM,
    instrumentOf,
    isPlaced,
    type PlacedTrack,
    isFocusedLevel,
    LEVEL_LABELS,
    type Track,
  } from '../../../src-shared/scenario/scenario';
  import { formatCount, formatLength, formatTime } from '../../../src-shared/units';
  import Fold from '../../controls/Fold.svelte';
  import Notice from '../../controls/Notice.svelte';
  import Segments from '../../controls/Segments.svelte';
  import { importTrack } from '../../state/actions/imports';
  import { perform } from '../../state/commands';
  import { currentApp, currentSession } from '../../state/context';
  import { putTrack } from '../../state/session/levels';
  import ChoiceSetting from './ChoiceSetting.svelte';
  import FileSetting from './FileSetting.svelte';
  import Setting from './Setting.svelte';
  import SpiceTrack from './SpiceTrack.svelte';
  import { changedKind } from './track-kinds';
  import TrackPoints from './TrackPoints.svelte';

  const app = currentApp();
  const { dialogs } = app;
  const session = currentSession();
  const { editor, scene, simulation } = session;
  const { track, output } = $derived(editor.draft);
  /** The focused levels choose their own lines. */
  const hasPulses = $derived(!output.levels.every(isFocusedLevel));
  const estimate = $derived(simulation.estimate.value);
  const outline = $derived(scene.outline.value);
  const fresnelM = $derived(
    outline
      ? Math.min(...outline.stations.map((station) => station.fresnelRadiusM))
      : fresnelRadiusM(instrumentOf(editor.draft), givenAltitudeM(track) ?? NaN),
  );
  const fresnel = $derived(fresnelM > 0 ? `Fresnel ${formatLength(fresnelM)}` : '');

  async function changeTo(kind: PlacedTrack['kind']): Promise<void> {
    const [changed, before] = [await changedKind(track, kind, scene), String(output.levels)];
    editor.edit((draft) => putTrack(draft, changed as Track));
    if (String(output.levels) !== before)
      app.say(`The products are now: ${output.levels.map((level) => LEVEL_LABELS[level]).join(', ')}`);
  }

  function chooseKind(kind: Track['kind']): void {
    if (kind === track.kind) return;
    if (kind === 'table') void importTrack(dialogs, session);
    else if (kind === 'spice') perform(app, 'flybys');
    else void dialogs.attempt('The track was not changed', () => changeTo(kind));
  }
</script>

<Fold
  section
  open
  title="Track"
  gist={outline?.lengthM ? formatLength(outline.lengthM) : ''}
  faulty={editor.isFaulty('track')}
>
  <Segments
    label="Kind of track"
    options={{ drawn: 'Drawn', flyby: 'Flyby', table: 'Table', spice: 'Kernels', fixed: 'Fixed' }}
    value={track.kind}
    onchange={chooseKind}
  />
  {#if track.kind === 'table'}
    <FileSetting
      key="track.path"
      onreview={() => importTrack(dialogs, session, track.path)}
      onreplace={() => importTrack(dialogs, session)}
    />
    {#if track.rows}
      <Setting key="track.rows[0]" label="First row" />
      <Setting key="track.rows[1]" label="Last row" />
    {/if}
    {#if hasPulses}<ChoiceSetting
        key="track.lines"
        label="Lines"
        options={{ rows: 'One for each row', prf: 'Filled in at the PRF' }}
      />{/if}
    {@const isGiven = (track.altitudeM ?? track.speedMps ?? track.datum) !== undefined}
    <Fold title="Altitude and speed" gist={isGiven ? '' : 'from the table'} open={isGiven}>
      <Setting key="track.altitudeM" label="Altitude" unit="km" fallback="from table" note={fresnel} />
      {#if typeof track.datum !== 'object' && (editor.draft.body === 'mars' || track.datum)}<ChoiceSetting
          key="track.datum"
          label="Altitudes' datum"
          options={{ '': "The project's", areoid: 'Areoid', ellipsoid: 'Ellipsoid' }}
        /><small class="muted">A table of radii needs no datum.</small>{/if}
      <Setting key="track.speedMps" label="Ground speed" unit="m/s" fallback="from table" />
    </Fold>
  {:else if track.kind === 'spice'}
    <SpiceTrack {track} />
  {:else}
    <Setting
      key="track.altitudeM"
      label={track.kind === 'flyby' ? 'Closest altitude' : 'Altitude'}
      unit="km"
      note={fresnel}
    />
    {#if track.kind === 'fixed'}
      <Setting
        key="track.lines"
        label="Lines"
        note={formatTime(track.lines / instrumentOf(editor.draft).prfHz)}
      />
    {:else}
      <Setting
        key="track.speedMps"
        label={track.kind === 'drawn' ? 'Ground speed' : 'Speed'}
        unit="m/s"
        note={track.kind === 'drawn' && outline ? formatTime(outline.lengthM / track.speedMps) : ''}
      />
    {/if}
  {/if}
  {#if track.kind === 'flyby'}
    <Setting key="track.headingDeg" label="Heading" unit="°" note="east of north" />
    <Setting
      key="track.durationS"
      label="Duration"
      unit="s"
      note={outline && formatLength(outline.lengthM)}
    />
  {/if}
  {#if track.kind !== 'fixed'}
    {#if hasPulses}<Setting
        key="track.spacingM"
        label="Line spacing"
        unit="m"
        fallback={estimate ? Number(estimate.lineSpacingM.toPrecision(4)) : 'from PRF'}
        note={estimate && `${formatCount(estimate.lines)} lines`}
      />{/if}
    <Setting key="track.offsetM" label="Cross-track shift" unit="km" note="to the left" fallback={0} />
  {/if}
  {#if isPlaced(track)}<TrackPoints {track} />{/if}
  {#each editor.problems.filter(({ key }) => /^track\.(point|rows)/.test(key)) as { key } (key)}
    <Notice fault>{editor.problemAt(key)}</Notice>
  {/each}
</Fold>
