<script lang="ts" generics="Value extends string">
  import Choice from './Choice.svelte';
  import Field from './Field.svelte';

  interface Props {
    label: string;
    options: Partial<Record<Value, string>>;
    value: Value;
    onchange: (value: Value) => void;
    note?: string;
    problem?: string;
  }
  const { label, note, problem, ...choice }: Props = $props();
</script>

<Field {label} {note} {problem} wide={note === undefined}>
  {#snippet children(id)}<Choice {...choice} {id} />{/snippet}
</Field>
