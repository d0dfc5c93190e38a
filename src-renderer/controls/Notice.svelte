<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';

  const { fault = false, children }: { fault?: boolean; children: Snippet } = $props();
</script>

<div class:fault role={fault ? 'alert' : 'note'}>
  <Icon name="caution" />
  <span class="grow">{@render children()}</span>
</div>

<style>
  div {
    display: flex;
    gap: 0.5rem;
    padding: 0.45rem 0.66rem;
    border-radius: 0.33rem;
    background: var(--caution-wash);
    color: var(--caution);

    overflow-wrap: anywhere;
    text-align: left;
  }
  .fault {
    background: var(--fault-wash);
    color: var(--fault);
    white-space: pre-line;
  }
</style>
