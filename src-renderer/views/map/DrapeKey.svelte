<script lang="ts">
  import { fileName } from '../../../src-shared/api/file-kinds';
  import IconButton from '../../controls/IconButton.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { inPlainWords } from '../../state/session/setting-keys';
  import type { Drape } from './drape.svelte';

  const { drape }: { drape: Drape } = $props();
</script>

<section aria-label="Draped image" aria-busy={drape.busy}>
  <div class="row">
    <span class="clip grow" title={drape.file}>{fileName(drape.file ?? '')}</span>
    <IconButton icon="close" label="Remove the image" onclick={() => drape.remove()} />
  </div>
  {#if drape.error}<Notice fault>{inPlainWords(drape.error)}</Notice>
  {:else}<input
      type="range"
      aria-label="Opacity of the image"
      min="0"
      max="1"
      step="0.05"
      value={drape.opacity}
      oninput={({ currentTarget }) => drape.fade(currentTarget.valueAsNumber)}
    />{/if}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    max-width: 14rem;
    margin-top: -0.4rem;
    overflow-wrap: anywhere;
    pointer-events: auto;
  }
  input {
    width: 100%;
    height: 1rem;
    padding: 0;
    accent-color: var(--accent);
  }
</style>
