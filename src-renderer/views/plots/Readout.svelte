<script lang="ts">
  import { RADIANS_PER_DEGREE } from '../../../src-shared/constants';
  import { depthM } from '../../../src-shared/figures/vertical-axis';
  import { decibels, formatNumber } from '../../../src-shared/units';
  import { fixed, lonLatText } from '../../controls/number-text';
  import { currentApp, currentSession } from '../../state/context';
  import { paneColour, secondColour } from './pane-colour';

  /** Where the axis counts from another moment than the pulse, its value is given too. */
  const AXIS_ORIGINS = { delay: '', datum: 'After the datum', surface: 'After the surface' };

  const { theme } = currentApp();
  const { viewer } = currentSession();
  const { reading, panes } = $derived(viewer);

  function sidesText(): string | false {
    const percent = Math.round(100 * (reading?.leftShare ?? NaN));
    return reading?.powerDbw !== null && percent >= 0 && `${percent}%, ${100 - percent}%`;
  }

  const rows = $derived.by((): [string, string | false | undefined][] => {
    const { line, sample, distanceM, mapX, mapY, longitudeDeg, latitudeDeg, delayS, belowSurfaceS } =
      reading ?? ({} as NonNullable<typeof reading>);
    const incidenceRad = panes[viewer.cursor?.pane ?? 0]?.layout.incidenceRad;
    const origin = AXIS_ORIGINS[viewer.showing?.frame ?? 'delay'];
    // Before the surface echo, the wave is in vacuum.
    const depth = (timeS: number): string =>
      timeS < 0
        ? `${fixed(-depthM(timeS, 1, incidenceRad), 0)} m above`
        : `${fixed(depthM(timeS, viewer.permittivity, incidenceRad), 0)} m`;
    const place = (): string =>
      typeof longitudeDeg === 'number' && typeof latitudeDeg === 'number'
        ? lonLatText(longitudeDeg, latitudeDeg)
        : `${fixed(mapX / 1e3, 2)}, ${fixed(mapY / 1e3, 2)} km`;
    return [
      ['Line, sample', reading && `${line}, ${sample}`],
      ['Distance', reading && `${fixed(distanceM / 1e3, 3)} km`],
      ['Position', reading && place()],
      ['Delay', reading && `${fixed(delayS * 1e6, 3)} µs`],
      ...(origin
        ? [[origin, reading && `${fixed(reading.timeS * 1e6, 3)} µs`] satisfies [string, unknown]]
        : []),
      [
        panes.length > 0 ? `Depth at ε ${formatNumber(viewer.permittivity)}` : 'Depth',
        reading && belowSurfaceS !== null && depth(belowSurfaceS),
      ],
      ...(viewer.holdsPower ? [['Left, right', sidesText()] satisfies [string, unknown]] : []),
    ];
  });

  function valueText(index: number): string {
    const found = viewer.cursor && viewer.readings.value?.[index];
    if (!found) return '–';
    const { leftShare = NaN } = found;
    const share = viewer.side === 'left' ? leftShare : viewer.side === 'right' ? 1 - leftShare : 1;
    if (found.powerDbw === null || !(share > 0)) return 'no power';
    const phase = viewer.quantity === 'phase' ? `${fixed(found.phaseRad / RADIANS_PER_DEGREE, 0)}°, ` : '';
    return `${phase}${fixed(found.powerDbw + decibels(share), 2)} dBW`;
  }
</script>

<section
  aria-label="Under the cursor"
  aria-busy={viewer.readings.busy || viewer.measurement.reading.busy}
  aria-live={viewer.hovered ? 'off' : 'polite'}
>
  <dl>
    {#each rows as [label, value] (label)}
      <div>
        <dt class="muted clip">{label}</dt>
        <dd class="figures">{value || '–'}</dd>
      </div>
    {/each}
    {#each panes as pane, index (index)}
      <div>
        <dt class="muted clip">
          <i style:background={paneColour(pane, theme.ink)}></i>{viewer.titleOf(pane)}
        </dt>
        <dd class="figures" class:under={reading && index === viewer.cursor?.pane}>{valueText(index)}</dd>
      </div>
    {/each}
    {#if viewer.measurement.shownPair}
      {@const dbw = viewer.measurement.reading.value?.powerDbw}
      <div title="Divided by the best gain, which puts it on the simulation's scale">
        <dt class="muted clip"><i style:background={secondColour(theme.ink)}></i>Measured, scaled</dt>
        <dd class="figures">{typeof dbw === 'number' ? `${fixed(dbw, 2)} dBW` : '–'}</dd>
      </div>
    {/if}
  </dl>
</section>

<style>
  section {
    padding: 0.66rem 1rem;
    border-top: 1px solid var(--rule);
  }
  div {
    display: flex;
    justify-content: space-between;
    gap: 0.5rem;
    line-height: 1.5;
    white-space: nowrap;
  }
  .under {
    font-weight: 600;
  }
  i {
    display: inline-block;
    width: 0.55rem;
    height: 0.55rem;
    margin-right: 0.45rem;
    border-radius: 50%;
  }
</style>
