<script lang="ts">
  let { label, share = $bindable() }: { label: string; share: number } = $props();

  const move = (to: number): number => (share = Math.min(0.75, Math.max(0.15, to)));

  function drag({ currentTarget, pointerId, clientY }: PointerEvent & { currentTarget: HTMLElement }): void {
    const above = currentTarget.previousElementSibling?.getBoundingClientRect();
    if (above && currentTarget.hasPointerCapture(pointerId))
      move((share * (clientY - above.top)) / above.height);
  }
</script>

<!-- A separator that can be moved is a widget, which the compiler does not know. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  role="separator"
  tabindex="0"
  aria-label={label}
  aria-valuenow={Math.round(100 * share)}
  onpointerdown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
  onpointermove={drag}
  onkeydown={({ key }) => move(share + ({ ArrowUp: -0.05, ArrowDown: 0.05 }[key] ?? 0))}
></div>

<style>
  div {
    z-index: 2;
    height: 7px;
    margin: -3px 0;
    border-block: 3px solid transparent;
    background: var(--rule) padding-box;
    cursor: row-resize;
    touch-action: none;
    user-select: none;
  }
  div:hover {
    background-color: var(--accent);
  }
</style>
