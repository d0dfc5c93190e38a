<script lang="ts">
  import { lacksTrack } from '../../../src-shared/api/draft';
  import { layerColour } from '../../../src-shared/figures/layer-colors';
  import { topPermittivity } from '../../../src-shared/scenario/grading';
  import { LIMITS } from '../../../src-shared/scenario/limits';
  import { bodyRadiusM, layerName, type Top } from '../../../src-shared/scenario/scenario';
  import { middleLatitudeDeg } from '../../../src-shared/terrain/dem-description';
  import { formatLength, formatNumber } from '../../../src-shared/units';
  import ChoiceField from '../../controls/ChoiceField.svelte';
  import Fold from '../../controls/Fold.svelte';
  import Icon from '../../controls/Icon.svelte';
  import IconButton from '../../controls/IconButton.svelte';
  import { currentApp, currentSession } from '../../state/context';
  import { nextLayer, putBody } from '../../state/session/defaults';
  import { BODY_LABELS, bodyChoice, chosenBody } from './bodies';
  import ChoiceSetting from './ChoiceSetting.svelte';
  import IonosphereSettings from './IonosphereSettings.svelte';
  import LayerSettings from './LayerSettings.svelte';
  import { roughnessText } from './roughness-choices';
  import Setting from './Setting.svelte';
  import TargetSettings from './TargetSettings.svelte';

  const app = currentApp();
  const { editor, scene, targets } = currentSession();
  const latitudeDeg = $derived(middleLatitudeDeg(scene.terrain.value?.map.dems[0]));
  const { body, layers } = $derived(editor.draft);
  const radiusM = $derived(bodyRadiusM({ body }));
  const map = $derived(scene.terrain.value?.map);
  const mapDem = $derived(map?.dems.find(Boolean));
  const hasAreoid = $derived(body === 'mars' || mapDem?.body === 'Mars');
  let opened = $state<number>();

  function topText(top: Top): string {
    if (top.kind === 'parallel') return `${formatLength(top.depthM)} lower`;
    if (top.kind === 'plane') return `plane at ${formatLength(top.elevationM)}`;
    return top.kind === 'dem' ? 'DEM' : top.shape;
  }

  function chooseBody(chosen: typeof body): void {
    editor.edit((draft) => {
      app.sayChanged(putBody(draft, chosen, latitudeDeg));
      if (chosen === 'mars' && !mapDem) draft.datum ??= 'areoid';
      if (chosen !== 'mars' && mapDem?.body !== 'Mars' && draft.datum === 'areoid') delete draft.datum;
    });
  }

  function add(): void {
    editor.edit((draft) => draft.layers.push(nextLayer(draft, latitudeDeg)));
    opened = layers.length - 1;
  }

  function remove(index: number): void {
    opened = undefined;
    editor.edit((draft) => {
      const [{ top }] = draft.layers.splice(index, 1);
      // A surface cannot be parallel to anything, so it takes over the terrain.
      if (draft.layers[0].top.kind === 'parallel') draft.layers[0].top = top;
    });
  }
</script>

<Fold
  section
  open
  title="Terrain and layers"
  faulty={editor.isFaulty('body', 'layers', 'targets', 'ionosphere')}
>
  <ChoiceField
    label="Body"
    options={BODY_LABELS}
    value={bodyChoice(body)}
    note={body === 'flat' ? 'no curvature' : `R ${formatLength(radiusM, 5)}`}
    onchange={(choice) => chooseBody(chosenBody(choice, radiusM))}
  />
  {#if typeof body === 'object'}<Setting key="body.radiusM" label="Radius" unit="km" />{/if}
  {#if hasAreoid || editor.draft.datum || layers.filter(({ top }) => top.kind === 'dem').length > 1}
    <ChoiceSetting
      key="datum"
      label="Datum"
      options={{
        '': mapDem ? "The DEM's own" : "The body's own",
        ...(hasAreoid && { areoid: 'Areoid' }),
        sphere: 'Sphere',
      }}
    />
  {/if}
  {#if map?.hasLonLat && (mapDem || hasAreoid)}
    <small class="muted">Elevations and altitudes are above {map.datum}.</small>
  {/if}
  <ul>
    {#each layers as layer, index (index)}
      {@const { top } = layer}
      {@const permittivity = topPermittivity(layer)}
      {@const name = layerName(editor.draft, index)}
      <li class:opened={opened === index}>
        <div class="head">
          <button
            class="quiet grow"
            data-opens="layers[{index}]"
            aria-expanded={opened === index}
            onclick={() => (opened = opened === index ? undefined : index)}
          >
            <i style:background={layerColour(permittivity, index)}></i>
            <span class="clip grow">{name}</span>
            <small class="muted">
              {layer.profile ? 'graded' : `ε ${formatNumber(permittivity[0])}`} · {topText(top)}
            </small>
          </button>
          <IconButton
            icon="close"
            label="Remove {name}"
            disabled={layers.length === 1}
            onclick={() => remove(index)}
          />
        </div>
        {#if opened === index}<div class="body stack"><LayerSettings {index} /></div>
        {:else if top.fineRoughness}<small class="rough muted clip">
            Fine roughness {roughnessText(top.fineRoughness)}
          </small>{/if}
      </li>
    {/each}
  </ul>
  <div class="row">
    <button class="link" disabled={layers.length >= LIMITS.layers} onclick={add}>
      <Icon name="plus" />Add a layer
    </button>
    <span class="grow"></span>
    <button
      class="link"
      disabled={targets.isFull || lacksTrack(editor.draft)}
      onclick={() => (targets.placing = true)}
    >
      <Icon name="plus" />Add a point target
    </button>
  </div>
  <TargetSettings />
  <IonosphereSettings />
</Fold>

<style>
  ul {
    margin: 0.2rem -0.5rem 0;
  }
  li {
    border-radius: 0.4rem;
  }
  .opened {
    margin-block: 0.2rem;
    background: var(--ground);
  }
  .head {
    display: flex;
  }
  .head .grow {
    flex: 1;
    text-align: left;
  }
  .head button {
    gap: 0.55rem;
    padding: 0 0.5rem;
  }
  i {
    width: 1rem;
    height: 1rem;
    border-radius: 0.2rem;
  }
  small {
    font-size: 0.92rem;
  }
  .rough {
    display: block;
    margin: -0.25rem 0 0.15rem 2.15rem;
  }
  .body {
    padding: 0.25rem 0.5rem 0.6rem;
  }
</style>
