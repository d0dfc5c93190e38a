<script lang="ts">
  import { onMount } from 'svelte';
  import type { ShellMessage } from '../../src-shared/api/desktop-bridge';
  import { call, desktop } from '../api/client';
  import { attempt } from '../dialogs/ask';
  import { dialogs } from '../dialogs/dialogs.svelte';
  import { openAnyFile } from '../project/imports';
  import { mayClose } from '../project/lifecycle';
  import Welcome from '../welcome/Welcome.svelte';
  import { app } from './app.svelte';
  import { enabledCommands, onShortcut, perform } from './commands';
  import DropZone from './DropZone.svelte';
  import { theme } from './theme.svelte';
  import TitleBar from './TitleBar.svelte';
  import Workbench from './Workbench.svelte';

  let started = $state(false);
  let quitting = false;
  const edited = $derived(!!app.session?.edited || !!app.session?.simulation.job || !!app.session?.sweep.job);

  async function quit(): Promise<void> {
    if (quitting) return;
    quitting = true;
    if (await mayClose()) await call('close', {}).finally(() => desktop?.quit());
    quitting = false;
  }

  function receive(message: ShellMessage): void {
    if ('openFile' in message) void openAnyFile(message.openFile);
    else if (message.command === 'quit') void quit();
    else perform(message.command);
  }

  onMount(async () => {
    await attempt('Echolith cannot start', async () => app.show(await call('resume', {})));
    started = true;
    desktop?.listen(receive);
  });

  $effect.pre(() => void theme.ink);
  $effect(() => desktop?.setState({ enabled: enabledCommands(), edited, theme: theme.choice }));
  $effect(() => {
    const { session } = app;
    document.title = session
      ? `${session.edited ? '• ' : ''}${session.editor.draft.name} – Echolith`
      : 'Echolith';
  });
</script>

<svelte:window
  onkeydown={onShortcut}
  onfocus={() => app.session?.checkFiles()}
  onbeforeunload={(event) => !desktop && edited && event.preventDefault()}
/>

<div class="window">
  {#if app.session || !desktop}<TitleBar />{/if}
  {#key app.session}
    {#if app.session}<Workbench />{:else if started}<Welcome />{/if}
  {/key}
</div>
{#each dialogs.open as dialog (dialog)}
  <dialog.view {...dialog.props} />
{/each}
<DropZone />
<div role="status">
  {#if app.toast}<p class="toast">{app.toast}</p>{/if}
</div>

<style>
  .window {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .toast {
    position: fixed;
    bottom: 4.5rem;
    left: 50%;
    padding: 0.5rem 1rem;
    border-radius: 0.4rem;
    background: var(--text);
    color: var(--panel);
    translate: -50%;
    pointer-events: none;
  }
</style>
