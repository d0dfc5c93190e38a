<script lang="ts">
  import Icon, { type IconName } from './Icon.svelte';

  interface Props {
    icon: IconName;
    label: string;
    onclick: () => void;
    disabled?: boolean;
    pressed?: boolean;
  }
  const { icon, label, onclick, disabled, pressed }: Props = $props();
</script>

<button
  type="button"
  class="quiet"
  title={label}
  aria-label={label}
  aria-pressed={pressed}
  {disabled}
  {onclick}
>
  <Icon name={icon} />
</button>

<style>
  button {
    width: 2rem;
    padding: 0;
    color: var(--muted);
  }
</style>
