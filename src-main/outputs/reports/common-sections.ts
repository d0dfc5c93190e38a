// The sections that a run's report and a sweep's both have.
import { fileName } from '../../../src-shared/api/file-kinds';
import type { Caveat } from '../../../src-shared/runs/detection';
import type { InputFile } from '../../../src-shared/runs/manifest';
import { PRESETS } from '../../../src-shared/scenario/presets';
import { assumedSettings, type Scenario } from '../../../src-shared/scenario/scenario';
import { formatBytes, formatCount } from '../../../src-shared/units';
import { SOFTWARE_VERSION } from '../../../src-shared/version';
import { wholePercent } from '../sweeps/wording';
import {
  leading,
  numbered,
  paragraph,
  section,
  STYLES,
  subheading,
  TEXT_WIDTH_MM,
  type Block,
} from './blocks';
import { instrumentFact, type Fact } from './settings';
import { table } from './table';

export const FIGURE_PAGE = { widthMm: TEXT_WIDTH_MM, dpi: 220, title: '' };

/** A description longer than this would push the verdict down the page, so it goes with the settings. */
const LONG_DESCRIPTION = 600;

const CITATION =
  'Gerekos, Bruzzone and Imai, “A Coherent Method for Simulating Active and Passive Radar Sounding of the Jovian Icy Moons”, IEEE Transactions on Geoscience and Remote Sensing, 2019, doi:10.1109/TGRS.2019.2945079.';

export const DEFINITIONS =
  "Power is the peak of an interface's own echo, at its own delay under the track. SNR sets it against the noise of the sky, the receiver and, outside the active mode, the external source. SCR sets it against the mean power of the other interfaces at the same delay. A dash stands for no echo, no noise or no clutter, and ≤ for a best case. Where a verdict is withheld, its figures are as measured and cannot be trusted.";

export const decibelCell = (value: number | null): string =>
  value === null ? '–' : (Math.round(10 * value) / 10).toFixed(1).replace('-', '−');

export const shareCell = (share: number): string => `${wholePercent(share)}%`;

export const seenCell = (share: number, { state }: Caveat): string =>
  state === 'withheld'
    ? 'withheld'
    : `${state === 'bestCase' && share > 0 ? '≤\u00a0' : ''}${shareCell(share)}`;

export function titleBlocks({ name, description = '' }: Scenario, kind: string): Block[] {
  const style = name.length > 90 ? STYLES.heading : STYLES.title;
  return [
    ...paragraph(kind, STYLES.muted),
    ...paragraph(name, style, 2),
    ...(description.length > LONG_DESCRIPTION ? [] : paragraph(description)),
  ];
}

export function warningNotice({ length }: readonly string[]): Block[] {
  if (length === 0) return [];
  const text = `${formatCount(length)} ${length === 1 ? 'warning bears' : 'warnings bear'} on these results: see “Warnings and assumed values”.`;
  return paragraph(text, { ...STYLES.subheading, color: '#9a4b00' }, 7);
}

export function settingsSection({ description = '' }: Scenario, groups: Record<string, Fact[]>): Block[] {
  const columns = [
    { weight: 17, style: { ...STYLES.cell, bold: true } },
    { weight: 20, style: { ...STYLES.cell, color: STYLES.muted.color } },
    { weight: 63 },
  ];
  const rows = Object.entries(groups).map(([title, facts]) =>
    facts.map(({ label, text }, n) => [n === 0 ? title : '', label, text]),
  );
  const told = description.length > LONG_DESCRIPTION ? paragraph(description) : [];
  return section('Settings', [...told, ...table(columns, rows)]);
}

export function assumptionsOf(scenario: Scenario): string[] {
  const { label } = PRESETS[scenario.instrument.preset];
  return assumedSettings(scenario)
    .map((key) => instrumentFact(scenario, key))
    .map((fact) => `${fact.label} of ${fact.text}: Echolith has no published value for ${label}.`);
}

export function warningsSection(warnings: readonly string[], assumptions: readonly string[]): Block[] {
  return section('Warnings and assumed values', [
    ...subheading('Warnings'),
    ...(warnings.length > 0 ? numbered(warnings) : paragraph('None.')),
    ...subheading('Assumed values'),
    ...(assumptions.length > 0
      ? numbered([...new Set(assumptions)])
      : paragraph("None: the instrument's values are published ones, or set in the scenario.")),
  ]);
}

export function provenanceSection(versions: readonly string[], inputs: readonly InputFile[]): Block[] {
  const distinct = [...new Map(inputs.map((input) => [`${input.path} ${input.sha256}`, input])).values()];
  const columns = [
    { head: 'File', weight: 38 },
    { head: 'Size', weight: 10, numeric: true },
    { head: 'SHA-256', weight: 55, style: { size: 6.5 } },
  ];
  const rows = distinct.map(({ path, bytes, sha256, sampled }) => [
    [fileName(path), formatBytes(bytes), sampled ? `${sha256}*` : sha256],
  ]);
  const sampledNote =
    '* Of evenly spaced pieces of this large file, so it differs from the checksum of the whole.';
  const writer = versions.every((version) => version === SOFTWARE_VERSION)
    ? ''
    : ` This report was written by Echolith ${SOFTWARE_VERSION}.`;
  const blocks = [
    ...paragraph(`Simulated with Echolith ${[...new Set(versions)].join(' and ')}.${writer}`),
    ...subheading('Input files'),
    ...(rows.length > 0 ? table(columns, rows) : paragraph('None: the settings describe the whole scene.')),
    ...(distinct.some(({ sampled }) => sampled) ? paragraph(sampledNote, STYLES.muted) : []),
    ...subheading('Method'),
  ];
  return section('Provenance', [...leading(blocks), ...paragraph(CITATION)]);
}
