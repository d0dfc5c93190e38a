<script lang="ts">
  import { lacksTrack } from '../../../src-shared/api/draft';
  import { counted, formatBytes, formatCount } from '../../../src-shared/units';
  import Icon from '../../controls/Icon.svelte';
  import { keysText } from '../../controls/keys-text';
  import Notice from '../../controls/Notice.svelte';
  import { roughTime } from '../../controls/number-text';
  import Popover from '../../controls/Popover.svelte';
  import Progress from '../../controls/Progress.svelte';
  import { perform } from '../../state/commands';
  import { currentApp, currentSession } from '../../state/context';
  import { inPlainWords } from '../../state/session/setting-keys';
  import Remedies from '../settings/Remedies.svelte';

  const app = currentApp();
  const { editor, simulation, viewer, backup, sweep } = currentSession();
  const { job, estimate } = $derived(simulation);
  const fault = $derived(estimate.error || simulation.failure || backup.error);
  const shownWarnings = $derived(
    simulation.showsPreview || simulation.outOfDate ? [] : (viewer.showing?.runs[0].warnings ?? []),
  );
  const warnings = $derived([...new Set([...(estimate.value?.warnings ?? []), ...shownWarnings])]);
</script>

<section aria-label="Run">
  {#if fault}<div class="fault">
      <Notice fault>{inPlainWords(fault)} <Remedies message={fault} /></Notice>
    </div>{/if}
  <div class="bar">
    {#if job}
      <button class="go" onclick={() => perform(app, 'cancel')}><Icon name="stop" />Cancel</button>
      <Progress of="run" {job} stage={job.state === 'planning' ? 'Preparing the terrain…' : undefined} />
    {:else}
      <button
        class="go primary"
        title="Run ({keysText({ keys: 'Mod+Enter' })})"
        disabled={!simulation.canRun}
        onclick={() => perform(app, 'run')}
      >
        <Icon name="play" />Run
      </button>
      <p class="estimate muted grow">
        {#if lacksTrack(editor.draft)}Draw a track on the map first.
        {:else if !editor.runnable}Correct the setting marked in red.
        {:else if estimate.value}
          {@const { lines, seconds, diskBytes, memoryBytes } = estimate.value}
          {formatCount(lines)} lines · about {roughTime(seconds)} · {formatBytes(diskBytes, 2)} on disk · {formatBytes(
            memoryBytes,
            2,
          )} of memory
        {:else if estimate.busy}Estimating…{/if}
      </p>
    {/if}
    {#if !job && editor.runnable && estimate.value?.savings.length}
      <Popover label="Shrink the run" opens="upLeft">
        {#snippet children(close)}
          <ul class="savings stack">
            {#each estimate.value?.savings ?? [] as { key, value, text } (key)}
              <li>
                <span class="grow">{text}</span>
                <button
                  aria-label="Apply: {text}"
                  disabled={estimate.busy}
                  onclick={() => {
                    editor.set(key, value);
                    close();
                  }}
                >
                  Apply
                </button>
              </li>
            {/each}
          </ul>
        {/snippet}
      </Popover>
    {/if}
    <button onclick={() => perform(app, 'sweep')}>
      {sweep.job ? `Sweep: ${Math.floor(100 * sweep.job.done)}%` : 'Sweep…'}
    </button>
    {#if warnings.length > 0}
      {@const count = counted(warnings.length, 'warning')}
      <Popover label={count} opens="upLeft">
        {#snippet face()}<span class="badge caution">
            {count}
          </span>{/snippet}
        {#snippet children(close)}<div class="warnings stack">
            {#each warnings as message (message)}<Notice>
                {inPlainWords(message)}
                <Remedies {message} onchosen={close} />
              </Notice>{/each}
          </div>{/snippet}
      </Popover>
    {/if}
    <label class="check muted">
      <input type="checkbox" bind:checked={simulation.livePreview} />Live preview
    </label>
  </div>
</section>

<style>
  section {
    border-top: 1px solid var(--rule);
  }
  .bar {
    gap: 0.75rem;
    height: calc(3.5rem - 1px);
    padding: 0 1rem 0 0.66rem;
  }
  .fault {
    padding: 0.66rem 0.66rem 0;
  }
  .go {
    width: 7rem;
    height: 2.25rem;
  }
  .estimate {
    max-height: 2.4em;
    overflow: hidden;
    line-height: 1.2;
    white-space: normal;
  }
  .savings {
    width: 30rem;
  }
  .savings li {
    display: flex;
    align-items: center;
    gap: 1rem;
  }
  .warnings {
    width: 36rem;
  }
</style>
