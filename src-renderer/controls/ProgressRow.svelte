<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Icon from './Icon.svelte';
  import Progress from './Progress.svelte';

  const { onstop, ...progress }: ComponentProps<typeof Progress> & { onstop: () => void } = $props();
</script>

<div class="row">
  <button type="button" onclick={onstop}><Icon name="stop" />Stop</button>
  <Progress {...progress} />
</div>
