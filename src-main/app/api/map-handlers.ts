import { describeDem } from '../../inputs/dems/report';
import { chosenInput, type Handlers } from './handlers';
import { identify } from './identify';
import { withView } from './scene-views';
import { reportTrack, withDem } from './track-report';
import type { Workspace } from './workspace';

type Names =
  | 'identify'
  | 'inspectDem'
  | 'demPicture'
  | 'inspectTrack'
  | 'openTerrain'
  | 'heights'
  | 'openImage'
  | 'imageTile'
  | 'convert'
  | 'outline'
  | 'roughnessEffect'
  | 'demRoughness';

export function mapHandlers({ views, image }: Workspace): Pick<Handlers, Names> {
  return {
    identify: ({ file }) => identify(file),
    inspectDem: ({ top }) =>
      withDem(top, ({ description }) => ({ description, facts: describeDem(description, top.offsetM) })),
    demPicture: ({ top, grid }) => withDem(top, async (dem) => Float32Array.from(await dem.overview(grid))),
    inspectTrack: ({ file, draft }) => reportTrack(chosenInput(file), draft),
    async openTerrain({ draft }) {
      const key = await views.open(draft);
      return { key, map: (await views.get(key)).map };
    },
    heights: async ({ terrain, layer, grid }) => (await views.get(terrain)).heights(layer, grid),
    openImage: async ({ terrain, file }) => image.open(await views.get(terrain), file),
    imageTile: async ({ terrain, file, grid, pixelM }) =>
      image.tile(await views.get(terrain), file, grid, pixelM),
    async convert({ terrain, to, xy }) {
      const view = await views.get(terrain);
      const points = Float64Array.from(xy);
      return Array.from(await (to === 'map' ? view.toMap(points) : view.toLonLat(points)));
    },
    outline: ({ draft }) => withView(draft, (view) => view.outline()),
    roughnessEffect: ({ draft, layer }) => withView(draft, async (view) => view.roughnessEffect(layer)),
    demRoughness: ({ draft, layer }) => withView(draft, (view) => view.demRoughness(layer)),
  };
}
