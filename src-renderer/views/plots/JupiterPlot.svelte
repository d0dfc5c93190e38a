<script lang="ts">
  import type { TrackOutline, TrackStation } from '../../../src-shared/terrain/scene-view';
  import { currentApp, currentSession } from '../../state/context';
  import LineChart, { type Curve } from './LineChart.svelte';

  const { outline }: { outline: TrackOutline } = $props();
  const { theme } = currentApp();
  const { viewer, simulation } = currentSession();

  const along = (degreesAt: (station: TrackStation) => number | undefined): Curve['points'] =>
    outline.stations.map((station) => ({ x: station.distanceM / 1e3, y: degreesAt(station) ?? NaN }));

  const curves = $derived<Curve[]>([
    { label: 'Jupiter', colour: '#c9711a', points: along(({ jupiter }) => jupiter?.zenithDeg) },
    { label: 'Horizon', colour: theme.ink.muted, dash: [4, 3], points: along(() => 90) },
    { label: "Moon's limb", colour: theme.ink.text, points: along(({ jupiter }) => jupiter?.limbZenithDeg) },
  ]);
</script>

<LineChart
  description="Jupiter's zenith angle along the track, with those past which it gives no echo and is hidden"
  {curves}
  x={{ label: 'Distance along the track (km)', range: [0, outline.lengthM / 1e3] }}
  y={{ label: 'Zenith angle (°)', range: [0, 180] }}
  marker={viewer.reading && !simulation.outOfDate ? viewer.reading.distanceM / 1e3 : undefined}
/>
