<script lang="ts">
  import { lacksTrack } from '../../../src-shared/api/draft';
  import { isFrame } from '../../../src-shared/runs/previews';
  import { MODE_LABELS } from '../../../src-shared/scenario/scenario';
  import Choice from '../../controls/Choice.svelte';
  import Icon from '../../controls/Icon.svelte';
  import IconButton from '../../controls/IconButton.svelte';
  import Notice from '../../controls/Notice.svelte';
  import Popover from '../../controls/Popover.svelte';
  import Segments from '../../controls/Segments.svelte';
  import { perform } from '../../state/commands';
  import { currentApp, currentSession } from '../../state/context';
  import { LEVEL_NAMES } from '../../state/session/levels';
  import { heldBy } from '../../state/session/panes';
  import DisplayOptions from './DisplayOptions.svelte';
  import EchoChoice from './EchoChoice.svelte';
  import HueKey from './HueKey.svelte';
  import MeasuredBar from './MeasuredBar.svelte';
  import Panes from './Panes.svelte';
  import Spoilers from './Spoilers.svelte';

  const app = currentApp();
  const { display, editor, simulation, viewer } = currentSession();
  const { showing, panes } = $derived(viewer);
  const title = $derived.by(() => {
    const numbers = (showing?.runs ?? []).flatMap(
      ({ id }) => simulation.runs.find((run) => run.id === id)?.number ?? [],
    );
    if (numbers.length > 0) return `Run${numbers.length > 1 ? 's' : ''} ${numbers.join(' and ')}`;
    if (!showing) return 'Radargrams';
    return showing.runs[0].complete && simulation.showsPreview ? 'Preview' : 'Running';
  });
  const previewKind = $derived.by(() => {
    if (isFrame(showing?.runs[0].id)) return simulation.frames.latest?.sharp ? 'Mean echoes' : 'Live, coarse';
    return viewer.holdsPower ? 'No speckle' : 'Pulses skipped, no SAR';
  });
</script>

<section aria-label="Radargrams">
  <div class="bar">
    <h2>{title}</h2>
    <div class="grow row" role="status">
      {#if simulation.outOfDate && !simulation.compared}
        <span class="badge caution" title="The settings or files have changed since this was made">
          Out of date
        </span>
      {:else if simulation.showsPreview}
        <span class="muted clip">{previewKind}</span>
      {/if}
      {#if simulation.previewing && showing && !editor.dragging}<span class="muted clip">
          Previewing…
        </span>{/if}
    </div>
    {#if showing}
      {#if showing.runs.length > 1}
        <Choice
          label="Mode"
          options={heldBy(showing.runs, 'mode', MODE_LABELS)}
          value={panes[0].mode}
          onchange={(mode) => (viewer.mode = mode)}
        />
      {/if}
      <Choice
        label="Product"
        options={heldBy(showing.runs, 'level', { ...LEVEL_NAMES, sar: 'SAR' })}
        value={panes[0].level}
        onchange={(level) => (viewer.level = level)}
      />
      <EchoChoice />
      {#if !viewer.holdsPower && !viewer.measurement.shownPair}<Segments
          label="Quantity"
          options={{ power: 'Power', phase: 'Phase' }}
          value={viewer.quantity}
          onchange={(quantity) => viewer.chooseQuantity(quantity)}
        />{/if}
      <Choice
        label="Vertical axis"
        options={{ delay: 'Delay', range: 'Range', depth: 'Depth' }}
        value={viewer.axisKind}
        onchange={(kind) => (viewer.axisKind = kind)}
      />
      <div class="tools">
        <IconButton
          icon="compare"
          label="Open a measured radargram"
          onclick={() => perform(app, 'openMeasured')}
        />
        <Popover label="Colours and overlays" opens="downLeft">
          {#snippet face()}<span class="muted row"><Icon name="sliders" /></span>{/snippet}
          <DisplayOptions />
        </Popover>
        <IconButton
          icon="fit"
          label="Show the whole radargram"
          disabled={!viewer.isZoomed}
          onclick={() => viewer.fit()}
        />
      </div>
    {/if}
  </div>
  {#if display.measured}<MeasuredBar file={display.measured} />{/if}
  {#if showing}
    <Spoilers />
    <HueKey />
    <Panes />
  {:else}
    <div class="empty placeholder">
      {#if viewer.source.error}<Notice fault>{viewer.source.error}</Notice>
      {:else if lacksTrack(editor.draft)}Draw a track on the map, and a preview appears here.
      {:else if simulation.job}Preparing the run…
      {:else if simulation.previewing || viewer.source.busy}Making a preview…
      {:else if simulation.canRun}Press Run to simulate this track.
      {:else}Radargrams appear here once the scenario can be run.{/if}
    </div>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
  }
  .grow {
    overflow: hidden;
  }
  .bar :global(select) {
    max-width: 10rem;
  }
  .tools {
    display: flex;
  }
  .empty {
    flex: 1;
    margin: 0 1rem 1rem;
  }
</style>
