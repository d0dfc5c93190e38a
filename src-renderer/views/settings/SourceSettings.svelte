<script lang="ts">
  import { instrumentOf, type WaveformSettings } from '../../../src-shared/scenario/scenario';
  import { formatNumber, formatTime } from '../../../src-shared/units';
  import ChoiceField from '../../controls/ChoiceField.svelte';
  import Fold from '../../controls/Fold.svelte';
  import { importRecording } from '../../state/actions/imports';
  import { perform } from '../../state/commands';
  import { currentApp, currentSession } from '../../state/context';
  import FileSetting from './FileSetting.svelte';
  import Setting from './Setting.svelte';
  import SourceDirection from './SourceDirection.svelte';

  const app = currentApp();
  const session = currentSession();
  const { editor } = session;
  const { fluxWm2Hz, polarization, waveform } = $derived(editor.draft.source);
  const isHeard = $derived(editor.draft.output.modes.some((mode) => mode !== 'active'));
  const bandwidthHz = $derived(instrumentOf(editor.draft).bandwidthHz);

  const GALACTIC_FLUX_WM2HZ = 1e-19;
  const WAVEFORMS = { gaussian: 'White noise', jovian: 'Jovian bursts (synthetic)', recording: 'Recording' };
  const POLARIZATIONS = {
    right: 'Right circular',
    left: 'Left circular',
    te: 'Linear, TE',
    tm: 'Linear, TM',
    jones: 'Jones vector',
  };

  async function chooseWaveform(kind: WaveformSettings['kind']): Promise<void> {
    if (kind === 'recording') await importRecording(app.dialogs, session);
    else editor.set('source.waveform', { kind });
  }
</script>

<Fold
  section
  title="Source"
  gist={isHeard ? `${WAVEFORMS[waveform.kind]} · ${fluxWm2Hz} W/m²/Hz` : 'not used'}
  faulty={editor.isFaulty('source')}
>
  {#if !isHeard}<small class="muted">
      Only the noisy active and passive modes hear it. Tick them under Processing.
    </small>{/if}
  <Setting wide key="source.fluxWm2Hz" label="Flux" unit="W/m²/Hz" />
  <small class="muted">{formatNumber(fluxWm2Hz / GALACTIC_FLUX_WM2HZ)} × the galactic background</small>
  <SourceDirection />
  <ChoiceField
    label="Polarisation"
    options={POLARIZATIONS}
    value={typeof polarization === 'string' ? polarization : 'jones'}
    problem={editor.problemAt('source.polarization')}
    onchange={(choice) =>
      editor.set('source.polarization', choice === 'jones' ? { te: [1, 0], tm: [0, 0] } : choice)}
  />
  {#if typeof polarization === 'object'}
    {#each ['te', 'tm'] as part (part)}
      <Setting key="source.polarization.{part}[0]" label="{part.toUpperCase()}, real" />
      <Setting key="source.polarization.{part}[1]" label="{part.toUpperCase()}, imaginary" />
    {/each}
  {/if}
  <ChoiceField label="Waveform" options={WAVEFORMS} value={waveform.kind} onchange={chooseWaveform} />
  <small>
    <button class="link" onclick={() => perform(app, 'sourceSignal')}>Spectrum and autocorrelation…</button>
  </small>
  {#if waveform.kind === 'jovian'}
    <Setting key="source.waveform.longBurstS" label="Long bursts" unit="s" />
    <Setting key="source.waveform.shortBurstShare" label="Short bursts" unit="%" note="of the power" />
    <Setting key="source.waveform.driftHzPerS" label="Drift" unit="MHz/s" />
    <Setting
      key="source.waveform.fringeSpacingHz"
      label="Fringe spacing"
      unit="kHz"
      note="ghost {formatTime(1 / waveform.fringeSpacingHz)}"
    />
    <Setting key="source.waveform.fringeDepth" label="Fringe depth" unit="%" />
  {:else}
    {#if waveform.kind === 'recording'}
      <FileSetting key="source.waveform.path" onreplace={() => chooseWaveform('recording')} />
      <Setting key="source.waveform.stream" label="Stream" fallback="lowest" />
      <Setting key="source.waveform.startS" label="Start" unit="s" />
      <Setting key="source.waveform.sampleRateHz" label="Sample rate" unit="MS/s" fallback="from file" />
      <Setting key="source.waveform.bandOffsetHz" label="Band offset" unit="MHz" fallback="lowest" />
    {/if}
    <Setting key="source.waveform.bandwidthHz" label="Noise bandwidth" unit="MHz" fallback={bandwidthHz} />
  {/if}
</Fold>

<style>
  small {
    margin: -0.15rem 0 0.15rem 8.7rem;
    font-size: 0.92rem;
  }
</style>
