<script lang="ts">
  import type { Facts } from '../../src-shared/api/replies';

  const { facts }: { facts: Facts } = $props();
</script>

<dl>
  {#each facts as [label, value], index (index)}
    <dt class="muted">{label}</dt>
    <dd>{value}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: max-content minmax(0, 1fr);
    gap: 0.33rem 1.25rem;
    overflow-wrap: anywhere;
  }
</style>
