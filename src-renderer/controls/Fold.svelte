<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';

  interface Props {
    title: string;
    /** What is inside, in a few words. */
    gist?: string;
    open?: boolean;
    /** A section of a column, rather than rare settings within one. */
    section?: boolean;
    faulty?: boolean;
    children: Snippet;
  }
  let { title, gist, open = $bindable(false), section = false, faulty = false, children }: Props = $props();
</script>

<details bind:open class:section>
  <summary>
    <span class="marker" class:open><Icon name="chevron" /></span>
    {#if section}<h2>{title}</h2>{:else}{title}{/if}
    <span class="gist clip grow" class:faulty>{faulty ? 'Needs attention' : gist}</span>
  </summary>
  <div class="stack">{@render children()}</div>
</details>

<style>
  summary {
    display: flex;
    align-items: center;
    gap: 0.2rem;
    height: 2rem;
    margin-left: -0.33rem;
    color: var(--muted);
    white-space: nowrap;
    cursor: pointer;
    user-select: none;
  }
  summary:hover,
  h2 {
    color: var(--text);
  }
  .marker {
    display: flex;
  }
  .open {
    rotate: 90deg;
  }
  .gist {
    padding-left: 0.75rem;
    color: var(--muted);
    font-size: 0.92rem;
    text-align: right;
  }
  .faulty {
    color: var(--fault);
  }
  .section {
    border-bottom: 1px solid var(--rule);
  }
  .section > summary {
    height: 2.84rem;
    margin: 0;
    padding: 0 1rem 0 0.66rem;
    outline-offset: -2px;
  }
  .section > div {
    padding: 0 1rem 0.9rem;
  }
</style>
