<script lang="ts">
  import 'ol/ol.css';
  import { buffer, getWidth, type Extent } from 'ol/extent';
  import { tick, untrack } from 'svelte';
  import { lacksTrack } from '../../../src-shared/api/draft';
  import { isFocusedLevel, isPlaced, layerName } from '../../../src-shared/scenario/scenario';
  import type { MapPoint, TrackStation } from '../../../src-shared/terrain/scene-view';
  import Choice from '../../controls/Choice.svelte';
  import Icon from '../../controls/Icon.svelte';
  import IconButton from '../../controls/IconButton.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { fixed, lonLatText } from '../../controls/number-text';
  import { Resource } from '../../state/api/resource.svelte';
  import { currentApp, currentSession } from '../../state/context';
  import { convertPoints } from '../../state/session/scene.svelte';
  import { inPlainWords } from '../../state/session/setting-keys';
  import { Drape } from './drape.svelte';
  import DrapeKey from './DrapeKey.svelte';
  import { EchoGround } from './echo-ground.svelte';
  import { echoShapes, firstReturnShapes } from './echo-shapes';
  import EchoCard from './EchoCard.svelte';
  import FirstReturnSwitch from './FirstReturnSwitch.svelte';
  import { MapFrame } from './frame';
  import { graticuleOf } from './graticule';
  import { hiddenShapes, jupiterDownShapes } from './jupiter-shapes';
  import { MapCanvas } from './map-canvas';
  import MapKey from './MapKey.svelte';
  import { heightsOf, reliefRange, reliefSource } from './relief';
  import { clutterShapes, cursorShape, graticuleLabels, graticuleShapes, trackShapes } from './shapes';
  import { TargetTool } from './target-tool.svelte';
  import TargetCard from './TargetCard.svelte';
  import { TrackTool } from './track-tool.svelte';

  /** `seeking`: whether the project's first track is still being drawn. */
  let { seeking = $bindable(false) }: { seeking?: boolean } = $props();
  const { dialogs, theme } = currentApp();
  const session = currentSession();
  const { editor, scene, simulation, targets, viewer } = session;
  const canvas = new MapCanvas();
  const ground = new EchoGround(session);
  let chosenLayer = $state(0);
  let pointer = $state.raw<MapPoint>();
  let extent = $state.raw<Extent>();
  let resolution = $state(1);
  let loading = $state(false);

  const terrain = $derived(scene.terrain.value);
  const outline = $derived(scene.outline.value);
  const clutterReachM = $derived(simulation.estimate.value?.clutterReachM);
  const frame = $derived(terrain && new MapFrame(terrain.map));
  /** Synthetic ground is no real place, unless the track or Jupiter makes it one. */
  const inDegrees = $derived.by(() => {
    const { track, source } = editor.draft;
    const isOnGlobe = !isPlaced(track) || track.coordinates === 'lonlat' || !!source.direction;
    return !!terrain?.map.hasLonLat && (terrain.map.kind !== 'local' || isOnGlobe);
  });
  const frameKey = $derived(frame?.key);
  const layer = $derived(chosenLayer < (scene.terrain.answered?.layers.length ?? 0) ? chosenLayer : 0);
  const relief = $derived(terrain && frame && { terrain: terrain.key, layer, frame });
  const layerNames = $derived(
    Object.fromEntries(
      editor.draft.layers.map((_, index) => [index, `Top of ${layerName(editor.draft, index)}`]),
    ),
  );

  const drape = new Drape(
    dialogs,
    session.display,
    canvas,
    () => terrain && frame && { terrain: terrain.key, frame },
  );
  const tool = new TrackTool(
    dialogs,
    session,
    canvas,
    () => frame,
    () => pointer,
  );
  const targetTool = new TargetTool(dialogs, session, canvas.map, () => frame);
  const hint = $derived(targets.placing ? 'Click above the target' : tool.hint);
  $effect(() => {
    if (targets.placing) untrack(() => tool.finish());
  });
  $effect(() => {
    if (tool.drawing) targets.placing = false;
  });
  $effect(() => {
    if (lacksTrack(editor.draft)) seeking = true;
    else if (untrack(() => seeking) && (!tool.drawing || simulation.job) && !scene.outline.busy) {
      seeking = false;
      void tick().then(() => frame?.bounded && outline?.lengthM && frameTrack());
    }
  });
  const rangeM = new Resource(() => relief, reliefRange, {
    key: ({ terrain, layer }) => `${terrain} ${layer}`,
  });
  const graticule = new Resource(
    () => terrain && frame && extent && { terrain, frame, extent, inDegrees },
    ({ terrain, frame, extent, inDegrees }) => graticuleOf(terrain, frame, extent, inDegrees),
    { key: ({ terrain, extent, inDegrees }) => `${terrain.key} ${extent} ${inDegrees}` },
  );
  const jupiterDown = new Resource(
    () =>
      terrain &&
      frame &&
      extent &&
      outline?.jupiterDirection && { terrain, frame, extent, towards: outline.jupiterDirection },
    ({ terrain, frame, extent, towards }) => jupiterDownShapes(terrain.key, frame, extent, towards),
    { key: ({ terrain, extent, towards }) => `${terrain.key} ${extent} ${towards}` },
  );
  const shaded = $derived((outline?.jupiterDirection && jupiterDown.value) || []);
  const underPointer = new Resource(
    () => relief && pointer && { relief, pointer, hasLonLat: inDegrees },
    async ({ relief, pointer, hasLonLat }) => {
      const [x, y] = relief.frame.toMap(pointer);
      const [heightM] = await heightsOf(
        relief,
        relief.frame.grid(buffer([...pointer, ...pointer], relief.frame.finest / 2), 1, 1),
      );
      const [lonLat] = hasLonLat ? await convertPoints(relief.terrain, [[x, y]], 'lonlat') : [];
      const place = lonLat?.every(Number.isFinite)
        ? lonLatText(...lonLat)
        : `${fixed(x / 1e3, 2)}, ${fixed(y / 1e3, 2)} km`;
      return `${place} · ${Number.isNaN(heightM) ? 'no data' : `${fixed(heightM, 0)} m`}`;
    },
    { key: ({ relief, pointer }) => `${relief.terrain} ${relief.layer} ${pointer}` },
  );

  canvas.map.on('pointermove', ({ coordinate }) => (pointer = coordinate as MapPoint));
  canvas.map.on('moveend', ({ frameState }) => (extent = frameState?.extent?.slice()));
  canvas.map.on('postrender', ({ frameState }) => (resolution = frameState?.viewState.resolution ?? 1));
  canvas.map.on('loadstart', () => (loading = true));
  canvas.map.on('loadend', () => (loading = false));

  function mount(element: HTMLElement): () => void {
    canvas.map.setTarget(element);
    return () => canvas.map.dispose();
  }

  function fitTrack(): void {
    canvas.fitTrack(tool.points);
  }

  /** Closer than `fitTrack`, which takes in the clutter too. */
  function frameTrack(): void {
    if (!frame || !outline) return;
    if (outline.lengthM > 0) canvas.fitAround(outline.stations.map(({ nadir }) => frame.toView(nadir)));
    else fitTrack();
  }

  $effect(() => {
    if (frameKey) untrack(() => frame && canvas.setFrame(frame));
  });
  $effect(() => {
    const shown = rangeM.answered;
    canvas.relief.setSource(
      shown && rangeM.value ? reliefSource(shown, rangeM.value, canvas.projection) : null,
    );
  });
  $effect(() => {
    const lines = graticule.value?.lines ?? [];
    canvas.draw('graticule', graticuleShapes(lines, getWidth(graticule.answered?.extent ?? [0, 0, 0, 0])));
    canvas.draw('labels', graticuleLabels(lines, theme.ink));
  });
  $effect(() => {
    const reaches = simulation.estimate.value?.clutterReaches;
    const reachM = ({ distanceM }: TrackStation): number =>
      reaches?.findLast(({ fromM }) => fromM <= distanceM)?.reachM ?? clutterReachM ?? 0;
    const strip = editor.draft.output.levels.every(isFocusedLevel);
    canvas.draw(
      'clutter',
      outline && frame && clutterReachM ? clutterShapes(outline, frame, reachM, strip) : [],
    );
  });
  $effect(() => canvas.draw('jupiter', shaded));
  $effect(() =>
    canvas.draw(
      'track',
      outline && frame ? [...trackShapes(outline, frame), ...hiddenShapes(outline, frame)] : [],
    ),
  );
  $effect(() =>
    canvas.draw('echo', ground.clicked.value && frame ? echoShapes(ground.clicked.value, frame) : []),
  );
  $effect(() => {
    const points = ground.firstReturn.value;
    canvas.draw('firstReturn', points && frame ? firstReturnShapes(points, frame) : []);
  });
  // A track that the user did not draw here, one opened or imported, is brought into view once.
  let framed = lacksTrack(editor.draft) ? 'drawn' : '';
  $effect(() => {
    const track = scene.outline.answered?.track;
    const origin =
      track?.kind === 'table' ? track.path : track?.kind === 'spice' ? track.start : framed || 'drawn';
    if (!outline || !frame || origin === framed) return;
    if (frame.bounded || (track && !isPlaced(track))) untrack(frameTrack);
    framed = origin;
  });
  $effect(() => {
    const { reading } = viewer;
    canvas.draw('cursor', reading && frame ? [cursorShape(frame.toView([reading.mapX, reading.mapY]))] : []);
  });
</script>

<section aria-label="Map">
  <div class="bar">
    <h2>Map</h2>
    {#if editor.draft.layers.length > 1}
      <Choice
        label="Interface on the map"
        options={layerNames}
        value={String(layer)}
        onchange={(index) => (chosenLayer = Number(index))}
      />
    {/if}
    <span class="readout muted figures clip grow">{pointer && underPointer.value}</span>
    <button aria-pressed={tool.drawing} disabled={!frame} onclick={() => tool.toggle()}>
      <Icon name="pencil" />{['flyby', 'fixed'].includes(editor.draft.track.kind)
        ? 'Place the point'
        : 'Draw a track'}
    </button>
    <div class="tools">
      <IconButton
        icon="target"
        label="Place a point target"
        pressed={targets.placing}
        disabled={!frame || targets.isFull || lacksTrack(editor.draft)}
        onclick={() => (targets.placing = !targets.placing)}
      />
      <IconButton
        icon="picture"
        label="Drape an image"
        disabled={!frame?.bounded}
        onclick={() => drape.choose()}
      />
      <IconButton icon="minus" label="Zoom out" disabled={!frame} onclick={() => canvas.zoomBy(-1)} />
      <IconButton icon="plus" label="Zoom in" disabled={!frame} onclick={() => canvas.zoomBy(1)} />
      <IconButton
        icon="track"
        label="Show the track"
        disabled={!outline && tool.points.length < 2}
        onclick={fitTrack}
      />
      <IconButton
        icon="fit"
        label="Show the whole map"
        disabled={!frame}
        onclick={() => frame && canvas.fit(frame.viewExtent())}
      />
    </div>
  </div>
  <div class="stage">
    <!-- It takes the arrow keys, so it is an application, which the compiler does not count as a widget. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
    <div
      class="map"
      class:lit={ground.clicked.value?.cells.length}
      class:drawing={tool.drawing || targets.placing}
      role="application"
      tabindex="0"
      aria-label="Map. Arrow keys pan; plus and minus zoom; while drawing, Space adds a point at the centre."
      aria-busy={!rangeM.value || loading}
      onkeydown={(event) => (targets.placing ? targetTool : tool).press(event)}
      onpointerleave={() => (pointer = undefined)}
      {@attach mount}
    ></div>
    <span class="centre"><Icon name="plus" /></span>
    {#if rangeM.value}
      <MapKey
        rangeM={rangeM.value}
        datum={terrain?.map.hasLonLat ? terrain.map.datum : undefined}
        metresPerPixel={resolution * (graticule.value?.metresPerUnit ?? NaN)}
        {outline}
        jupiterIsDown={shaded.length > 0}
        {clutterReachM}
      >
        {#if drape.file}<DrapeKey {drape} />{/if}
        {#if viewer.panes.length > 0}<FirstReturnSwitch {ground} pane={viewer.panes[0]} />{/if}
      </MapKey>
      {#if ground.clickedPane}<EchoCard
          {ground}
          pane={ground.clickedPane}
          onzoom={() => canvas.fitEcho()}
        />{/if}
      {#if targets.chosen !== undefined && targets.chosen < targets.all.length}<TargetCard
          index={targets.chosen}
        />{/if}
      {#if hint}<p class="hint" role="status">{hint}</p>{/if}
    {:else}
      <div class="empty muted">
        {#if scene.terrain.error || rangeM.error}<Notice fault>
            {inPlainWords(scene.terrain.error || rangeM.error)}
          </Notice>
        {:else}Reading the terrain…{/if}
      </div>
    {/if}
  </div>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
  }
  .readout {
    text-align: right;
  }
  .tools {
    display: flex;
  }
  .stage {
    position: relative;
    flex: 1;
    background: var(--well);
    overflow: hidden;
  }
  .map,
  .empty {
    position: absolute;
    inset: 0;
  }
  .map {
    outline: 0;
  }
  .map:focus-visible::after {
    content: '';
    position: absolute;
    inset: 0;
    border: 2px solid var(--accent);
    pointer-events: none;
  }
  .map :global(.relief) {
    transition: filter 0.2s;
  }
  .lit :global(.relief) {
    filter: brightness(0.45) saturate(0.5);
  }
  .drawing {
    cursor: crosshair;
  }
  .centre {
    position: absolute;
    top: 50%;
    left: 50%;
    display: none;
    color: #111;
    translate: -50% -50%;
    pointer-events: none;
  }
  .drawing:focus-visible + .centre {
    display: flex;
  }
  .empty {
    display: grid;
    place-items: center;
    padding: 2rem 4rem;
  }
  .hint {
    position: absolute;
    bottom: 0.75rem;
    left: 50%;
    padding: 0.33rem 0.9rem;
    border-radius: 2rem;
    background: var(--accent);
    color: var(--on-accent);
    white-space: nowrap;
    translate: -50%;
    pointer-events: none;
  }
</style>
