<script lang="ts">
  import type { Snippet } from 'svelte';
  import { colorStops } from '../../../src-shared/figures/color-maps';
  import type { Interval } from '../../../src-shared/runs/radargram-view';
  import type { TrackOutline } from '../../../src-shared/terrain/scene-view';
  import { formatLength } from '../../../src-shared/units';
  import { fixed } from '../../controls/number-text';
  import { currentApp } from '../../state/context';
  import { isHidden } from './jupiter-shapes';
  import { isLevel } from './relief';
  import { FULL_COVERAGE, MAP_COLOURS } from './shapes';

  const {
    rangeM,
    datum,
    metresPerPixel,
    outline,
    clutterReachM,
    jupiterIsDown,
    children,
  }: {
    rangeM: Interval;
    datum?: string;
    metresPerPixel: number;
    outline?: TrackOutline;
    clutterReachM?: number;
    jupiterIsDown: boolean;
    children: Snippet;
  } = $props();
  const { theme } = currentApp();

  const barM = $derived.by(() => {
    const longestM = 6.5 * theme.ink.remPx * metresPerPixel;
    const decade = 10 ** Math.floor(Math.log10(longestM));
    return decade * ([5, 2].find((step) => step * decade <= longestM) ?? 1);
  });
  const stations = $derived(outline?.stations ?? []);
</script>

<div class="key figures">
  {@render children()}
  {#if outline}
    <ul>
      {#if outline.lengthM > 0}<li>
          <i class="track" style:background={MAP_COLOURS.track}></i>Track, {formatLength(outline.lengthM)}
        </li>{/if}
      {#if clutterReachM}<li>
          <i class="clutter" style:border-color={MAP_COLOURS.clutter}></i>Clutter, to {formatLength(
            clutterReachM,
            2,
          )}
        </li>{/if}
      <li><i class="footprint"></i>Footprint</li>
      <li><i class="fresnel"></i>Fresnel zone</li>
      {#if stations.some(({ passiveCenter }) => passiveCenter)}<li>
          <i class="passive" style:border-color={MAP_COLOURS.passive}></i>Passive footprint
        </li>{/if}
      {#if jupiterIsDown}<li><i style:background={MAP_COLOURS.jupiterDown}></i>Jupiter is down</li>{/if}
      {#if stations.some(isHidden)}<li>
          <i style:background={MAP_COLOURS.hidden}></i>Jupiter is behind the moon
        </li>{/if}
      {#if stations.some(({ coverage }) => coverage < FULL_COVERAGE)}<li>
          <i style:background={MAP_COLOURS.gap}></i>Footprint leaves the DEM
        </li>{/if}
    </ul>
  {/if}
  <div>
    {#if isLevel(rangeM)}Level, at {fixed(rangeM[0], 0)} m{:else}
      <div class="ramp" style:background="linear-gradient(to right, {colorStops('terrain').join()})"></div>
      <div class="ends"><span>{fixed(rangeM[0], 0)}</span><span>{fixed(rangeM[1], 0)} m</span></div>{/if}
    {#if datum}<div class="datum muted">above {datum}</div>{/if}
  </div>
  {#if barM > 0}<div class="row">
      <span class="scale" style:width="{barM / metresPerPixel}px"></span>{formatLength(barM)}
    </div>{/if}
</div>

<style>
  .key {
    position: absolute;
    bottom: 0.5rem;
    left: 0.5rem;
    display: grid;
    gap: 0.33rem;
    min-width: 11.5rem;
    padding: 0.5rem 0.66rem 0.4rem;
    border-radius: 0.4rem;
    background: var(--veil);
    font-size: 0.88rem;
    pointer-events: none;
  }
  .datum {
    max-width: 11.5rem;
  }
  li {
    display: flex;
    align-items: center;
    gap: 0.45rem;
  }
  i {
    width: 1.25rem;
    height: 0.6rem;
    border-radius: 0.3rem;
  }
  .track {
    height: 2px;
  }
  .footprint {
    border: 1px solid #fff;
    background: #b9c4c4;
    box-shadow: 0 0 0 1px var(--edge);
  }
  .fresnel {
    background: #e58e9e;
  }
  .clutter {
    border: 1.5px dashed;
    border-radius: 0;
  }
  .passive {
    border: 1.5px dashed;
    background: #d9d0e8;
  }
  .ramp {
    height: 0.55rem;
    margin: 0.15rem 0 0.1rem;
  }
  .ends {
    display: flex;
    justify-content: space-between;
  }
  .scale {
    height: 0.4rem;
    border: 1.5px solid;
    border-top: 0;
  }
</style>
