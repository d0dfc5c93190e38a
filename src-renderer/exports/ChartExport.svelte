<script lang="ts">
  import ChoiceField from '../controls/ChoiceField.svelte';
  import type { DialogProps } from '../dialogs/dialogs.svelte';
  import type { Chart } from './charts';
  import FigureDialog from './FigureDialog.svelte';

  const { charts, first, runs, done }: DialogProps & { charts: Chart[]; first: number; runs: string[] } =
    $props();
  let chosen = $derived(first);
</script>

<FigureDialog {done} {runs} subject={charts[chosen].figure} usualTitle={charts[chosen].title}>
  {#snippet choices()}
    <ChoiceField
      label="Figure"
      options={Object.fromEntries(charts.map(({ label }, index) => [index, label]))}
      value={String(chosen)}
      onchange={(index) => (chosen = Number(index))}
    />
  {/snippet}
</FigureDialog>
