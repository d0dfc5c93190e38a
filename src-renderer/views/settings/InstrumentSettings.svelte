<script lang="ts">
  import { LIGHT_SPEED_MPS } from '../../../src-shared/constants';
  import { PRESETS, type Instrument } from '../../../src-shared/scenario/presets';
  import {
    assumedSettings,
    instrumentOf,
    isModified,
    wavelengthM,
  } from '../../../src-shared/scenario/scenario';
  import {
    decibels,
    formatCount,
    formatFrequency,
    formatLength,
    formatNumber,
    formatTime,
  } from '../../../src-shared/units';
  import ChoiceField from '../../controls/ChoiceField.svelte';
  import Fold from '../../controls/Fold.svelte';
  import { currentApp, currentSession } from '../../state/context';
  import { putPreset } from '../../state/session/defaults';
  import AntennaSettings from './AntennaSettings.svelte';
  import ChoiceSetting from './ChoiceSetting.svelte';
  import NoiseSettings from './NoiseSettings.svelte';
  import Setting from './Setting.svelte';

  const app = currentApp();
  const { editor } = currentSession();
  const now = $derived(instrumentOf(editor.draft));
  const { label: presetLabel, values, suggested } = $derived(PRESETS[now.preset]);
  const assumed = $derived(assumedSettings(editor.draft));
  const changed = $derived(isModified(editor.draft));
  const presets = Object.fromEntries(Object.entries(PRESETS).map(([name, { label }]) => [name, label]));

  const rows: [key: Exclude<keyof Instrument, 'pulseWindow'>, label: string, unit: string, note: string][] =
    $derived([
      ['centerFrequencyHz', 'Frequency', 'MHz', `λ ${formatLength(wavelengthM(now))}`],
      ['bandwidthHz', 'Bandwidth', 'MHz', `c/2B ${formatLength(LIGHT_SPEED_MPS / (2 * now.bandwidthHz))}`],
      [
        'pulseLengthS',
        'Pulse length',
        'µs',
        `gain ${formatNumber(decibels(now.bandwidthHz * now.pulseLengthS))} dB`,
      ],
      ['powerW', 'Power', 'W', `${formatNumber(decibels(now.powerW))} dBW`],
      ['prfHz', 'PRF', 'Hz', `every ${formatTime(1 / now.prfHz)}`],
      ['sampleRateHz', 'Sample rate', 'MS/s', `${formatNumber(1e9 / now.sampleRateHz)} ns`],
      [
        'receiveWindowS',
        'Receive window',
        'µs',
        `${formatCount(now.receiveWindowS * now.sampleRateHz)} samples`,
      ],
    ]);
</script>

<Fold
  section
  title="Instrument"
  gist="{presetLabel.replace(/ \(.*/, '')}{changed ? ', modified' : ''} · {formatFrequency(
    now.centerFrequencyHz,
  )}"
  faulty={editor.isFaulty('instrument', 'antenna', 'noise')}
>
  <ChoiceField
    label="Preset"
    options={presets}
    value={now.preset}
    onchange={(preset) => editor.edit((draft) => app.sayChanged(putPreset(draft, preset)))}
  />
  {#each rows as [key, label, unit, note] (key)}
    {@const caution = assumed.includes(key)}
    <Setting
      key="instrument.{key}"
      {label}
      {unit}
      {caution}
      note={caution ? 'assumed' : note}
      preset={values[key]}
    />
  {/each}
  <ChoiceSetting
    key="instrument.pulseWindow"
    label="Pulse window"
    options={{ hann: 'Hann', none: 'None' }}
    preset={values.pulseWindow}
  />
  <AntennaSettings />
  {#if assumed.length > 0}<p class="muted">Assumed values have no published source.</p>{/if}
  {#if changed}
    <div>
      <button
        class="link"
        onclick={() => editor.set('instrument', { preset: now.preset, ...suggested, blanking: now.blanking })}
      >
        Reset to the preset
      </button>
    </div>
  {/if}
  <NoiseSettings />
</Fold>
