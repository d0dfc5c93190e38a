<script lang="ts">
  import { isUnnamed } from '../../../src-shared/scenario/naming';
  import { layerName } from '../../../src-shared/scenario/scenario';
  import ChoiceField from '../../controls/ChoiceField.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { currentSession } from '../../state/context';
  import type { DialogProps } from '../../state/dialogs/catalogue';
  import { figureRequest } from './figure-request';
  import FigureDialog from './FigureDialog.svelte';
  import LineRange from './LineRange.svelte';
  import { scanLines } from './scan-lines';

  const { done }: DialogProps<'figureExport'> = $props();
  const { editor, simulation, viewer } = currentSession();
  const pair = viewer.measurement.shownPair;
  let subject = $state(pair ? 'comparison' : 'all');
  let lines = $state(scanLines(viewer));
  let layer = $state('0');

  const details = $derived(viewer.showing?.runs ?? []);
  const subjects = $derived({
    ...(pair && { comparison: 'Measured and simulated' }),
    all: viewer.panes.length > 1 ? 'Radargrams side by side' : pair ? 'Simulated alone' : 'Radargram',
    ...(viewer.panes.length > 1 &&
      Object.fromEntries(viewer.panes.map((pane, index) => [`+${index}`, `${viewer.modeOf(pane)} alone`]))),
    ascan: 'A-scan',
    map: 'Map with the track',
  });
  const name = $derived((isUnnamed(editor.draft) && viewer.showing?.runs[0].title) || editor.draft.name);
</script>

<FigureDialog
  {done}
  runs={details.map(({ id }) => id)}
  subject={pair && subject === 'comparison'
    ? { kind: 'comparison', mode: pair.mode, level: pair.level, observed: pair.observed }
    : figureRequest(viewer, subject, [lines[0], lines[1]], Number(layer), editor.draft.detection)}
  usualTitle="{name}{simulation.showsPreview ? ' (preview)' : ''}"
>
  {#snippet choices()}
    <ChoiceField
      label="Figure"
      options={subjects}
      value={subject}
      onchange={(chosen) => (subject = chosen)}
    />
    {#if subject === 'ascan'}<LineRange bind:lines count={details[0].lines} />{/if}
    {#if subject === 'map'}
      {@const { scenario } = details[0]}
      <ChoiceField
        label="Top of"
        options={Object.fromEntries(scenario.layers.map((_, index) => [index, layerName(scenario, index)]))}
        value={layer}
        onchange={(chosen) => (layer = chosen)}
      />
    {/if}
  {/snippet}
  {#snippet remarks()}
    {#if subject !== 'comparison'}<p class="muted">
        The zoom, axis, colours and overlay are those on screen.
      </p>{/if}
    {#if simulation.showsPreview}<Notice>
        This is the preview, which is coarse. Run the scenario for a figure to publish.
      </Notice>
    {:else if simulation.outOfDate}<Notice>
        This run was made with other settings than the present ones.
      </Notice>{/if}
  {/snippet}
</FigureDialog>
