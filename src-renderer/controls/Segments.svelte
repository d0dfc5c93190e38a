<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    options: Partial<Record<Value, string>>;
    value: Value;
    onchange: (value: Value) => void;
  }
  const { label, options, value, onchange }: Props = $props();
</script>

<div role="group" aria-label={label}>
  {#each Object.keys(options) as Value[] as option (option)}
    <button type="button" aria-pressed={option === value} onclick={() => onchange(option)}>
      {options[option]}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    height: 2rem;
    border: 1px solid var(--edge);
    border-radius: 0.33rem;
    overflow: hidden;
  }
  button {
    flex: 1 0 auto;
    height: auto;
    padding: 0 0.6rem;
    border: 0;
    border-radius: 0;
    outline-offset: -2px;
  }
  button + button {
    border-left: 1px solid var(--rule);
  }
</style>
