<script lang="ts">
  import logo from '../../../assets/icon.svg';
  import { fileName } from '../../../src-shared/api/file-kinds';
  import Icon from '../../controls/Icon.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { openProject } from '../../state/actions/imports';
  import { switchProject } from '../../state/actions/lifecycle';
  import { call, desktop } from '../../state/api/client';
  import { Resource } from '../../state/api/resource.svelte';
  import { perform } from '../../state/commands';
  import { currentApp } from '../../state/context';

  const app = currentApp();
  let revision = $state(1);
  const welcome = new Resource(
    () => revision,
    () => call('welcome', {}),
  );
  const when = (ms: number): string =>
    new Date(ms).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });

  async function discard(id: string, name: string): Promise<void> {
    if (
      (await app.dialogs.ask(`Discard the unsaved work on "${name}"?`, 'This cannot be undone.', [
        'Discard',
        'Keep',
      ])) !== 'Discard'
    )
      return;
    await app.dialogs.attempt('It was not discarded', () => call('discardRecovery', { id }));
    revision += 1;
  }
</script>

<main>
  <div class="sheet">
    <div class="start">
      <div class="brand">
        <img src={logo} alt="" />
        <h1>Echolith</h1>
      </div>
      <p class="lead muted">
        Simulate what a radar sounder would see beneath a planet's surface: active, under noise, or passive.
      </p>
      {#if app.waitingTable}
        <p class="recovery waiting" role="status">
          <b>{fileName(app.waitingTable)}</b> needs terrain. {desktop ? 'Drop or open' : 'Open'} the DEM that it
          crosses.
        </p>
      {/if}
      <div class="actions">
        <button class="primary" onclick={() => perform(app, 'openDem')}>
          <Icon name="terrain" />Open a DEM
        </button>
        <button onclick={() => perform(app, 'open')}><Icon name="folder" />Open a project</button>
        <button onclick={() => perform(app, 'new')}><Icon name="plus" />New project</button>
      </div>
      <dl>
        <dt>Would we see this layer?</dt>
        <dd class="muted">Open a DEM, draw a track and add the layer.</dd>
        <dt>Is that reflector clutter?</dt>
        <dd class="muted">
          Open <button class="link" onclick={() => perform(app, 'importTrack')}>
            a SHARAD geometry table
          </button>, its DEM and the measured radargram.
        </dd>
        <dt>Which flyby is best?</dt>
        <dd class="muted">
          Open a mission's <button class="link" onclick={() => perform(app, 'openKernels')}>
            SPICE kernels
          </button>.
        </dd>
      </dl>
      {#if desktop}<p class="drop muted">Or drop the files on this window, all at once.</p>{/if}
      <h2>Recent</h2>
      <ul>
        {#each welcome.value?.recent ?? [] as { file, name } (file)}
          <li>
            <button class="entry quiet" title={file} onclick={() => openProject(app, file)}>
              <span class="clip">{name}</span><small class="muted clip">{file}</small>
            </button>
          </li>
        {:else}
          <li class="muted">Projects that you save appear here.</li>
        {/each}
      </ul>
    </div>
    <div>
      {#if welcome.error}<Notice fault>{welcome.error}</Notice>{/if}
      {#each welcome.value?.recoverable ?? [] as { id, name, changedMs } (id)}
        <div class="recovery row">
          <p class="grow"><b>{name}</b> has unsaved work from {when(changedMs)}.</p>
          <button onclick={() => discard(id, name)}>Discard</button>
          <button class="primary" onclick={() => switchProject(app, () => call('recover', { id }))}>
            Recover
          </button>
        </div>
      {/each}
      <h2>Examples</h2>
      <ul class="examples">
        {#each welcome.value?.examples ?? [] as { id, name, description } (id)}
          <li>
            <button class="entry card" onclick={() => switchProject(app, () => call('openExample', { id }))}>
              <b>{name}</b><span class="muted">{description}</span>
            </button>
          </li>
        {/each}
      </ul>
    </div>
  </div>
</main>

<style>
  main {
    display: grid;
    flex: 1;
    overflow-y: auto;
  }
  .sheet {
    display: grid;
    grid-template-columns: 25rem minmax(0, 40rem);
    gap: 5rem;
    margin: auto;
    padding: 3rem;
  }
  .brand {
    display: flex;
    align-items: center;
    gap: 0.9rem;
  }
  img {
    width: 4.25rem;
    margin-left: -0.2rem;
  }
  h1 {
    font-size: 2.33rem;
    letter-spacing: -0.02em;
  }
  h2 {
    margin: 1.5rem 0 0.75rem;
  }
  .start h2 {
    margin-top: 2.5rem;
  }
  .lead {
    margin: 1rem 0 1.75rem;
    font-size: 1.17rem;
  }
  .actions {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.5rem;
    margin-bottom: 1.75rem;
  }
  .actions button {
    height: 2.75rem;
  }
  .actions .primary {
    grid-column: 1 / -1;
  }
  dt,
  .drop {
    margin-top: 0.75rem;
  }
  .entry {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 0;
    height: auto;
    text-align: left;
  }
  .entry.quiet {
    width: calc(100% + 1.5rem);
    margin: 0 -0.75rem;
    padding-block: 0.33rem;
  }
  .examples {
    display: grid;
    gap: 0.75rem;
  }
  .card {
    gap: 0.33rem;
    width: 100%;
    height: 100%;
    padding: 1rem 1.17rem;
    border-color: var(--rule);
    border-radius: 0.5rem;
    white-space: normal;
  }
  .card:hover:enabled {
    border-color: var(--accent);
    background: var(--panel);
  }
  .recovery {
    margin-bottom: 0.5rem;
    padding: 0.75rem 1rem;
    border-radius: 0.5rem;
    background: var(--accent-wash);
  }
  .waiting {
    overflow-wrap: anywhere;
  }
  b,
  dt {
    font-weight: 600;
  }
</style>
