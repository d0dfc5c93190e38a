<script lang="ts" generics="Value extends string">
  interface Props {
    options: Partial<Record<Value, string>>;
    value: Value;
    onchange: (value: Value) => void;
    /** For a choice with no visible label. */
    label?: string;
    id?: string;
  }
  const { options, value, onchange, label, id }: Props = $props();
</script>

<select
  {id}
  {value}
  aria-label={label}
  title={label}
  onchange={({ currentTarget }) => {
    const chosen = currentTarget.value as Value;
    // A choice may open a dialog that is then cancelled, so only the model moves the control.
    currentTarget.value = value;
    onchange(chosen);
  }}
>
  {#each Object.keys(options) as Value[] as option (option)}
    <option value={option}>{options[option]}</option>
  {/each}
</select>
