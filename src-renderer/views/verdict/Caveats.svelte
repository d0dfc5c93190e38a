<script lang="ts">
  import type { Caveat } from '../../../src-shared/runs/detection';
  import { caveatText } from '../../../src-shared/runs/detectability';
  import Notice from '../../controls/Notice.svelte';
  import { inPlainWords } from '../../state/session/setting-keys';
  import Remedies from '../settings/Remedies.svelte';

  /** `leads`: whether the settings are within reach, and not behind a dialog. */
  const { caveats, leads = false }: { caveats: Caveat[]; leads?: boolean } = $props();
</script>

{#each caveats as caveat (caveat.reason)}
  {#if caveat.state === 'withheld'}<Notice>
      {inPlainWords(`${caveat.reason} ${caveat.remedy}`)}
      {#if leads}<Remedies message={caveat.remedy} />{/if}
    </Notice>{:else}<p class="muted">{inPlainWords(caveatText(caveat))}</p>{/if}
{/each}
