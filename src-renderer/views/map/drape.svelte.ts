import { colorRaster } from '../../../src-shared/figures/color-maps';
import { call } from '../../state/api/client';
import { Resource } from '../../state/api/resource.svelte';
import type { Dialogs } from '../../state/dialogs/dialogs.svelte';
import type { Display } from '../../state/session/display.svelte';
import type { MapFrame } from './frame';
import type { MapCanvas } from './map-canvas';
import { tileSource } from './relief';

/** A picture of the ground, laid over the relief. Make it while an effect can be owned. */
export class Drape {
  private readonly opened;

  constructor(
    private readonly dialogs: Dialogs,
    private readonly display: Display,
    canvas: MapCanvas,
    ground: () => { terrain: string; frame: MapFrame } | undefined,
  ) {
    this.opened = new Resource(
      () => {
        const [{ file }, shown] = [this, ground()];
        return file !== undefined && shown && { file, ...shown };
      },
      ({ terrain, file }) => call('openImage', { terrain, file }),
      { key: ({ terrain, file }) => `${terrain} ${file}` },
    );
    $effect(() => canvas.image.setOpacity(this.opacity));
    $effect(() => {
      const { value, answered } = this.opened;
      if (!value || !answered) return canvas.image.setSource(null);
      const { terrain, file, frame } = answered;
      const finest = Math.min(frame.finest, value.pixelM / frame.metresPerUnit / 2);
      canvas.image.setSource(
        tileSource(frame, canvas.projection, { finest }, async (tile, grid, pixelM) => {
          const values = new Float32Array(await call('imageTile', { terrain, file, grid, pixelM }));
          [tile.width, tile.height] = [grid.columns, grid.rows];
          tile
            .getContext('2d')
            ?.putImageData(new ImageData(colorRaster(values, 'grey', value.range), grid.columns), 0, 0);
        }),
      );
    });
  }

  get file(): string | undefined {
    return this.display.image;
  }

  get opacity(): number {
    return this.display.opacity;
  }

  get error(): string {
    return this.opened.error;
  }

  get busy(): boolean {
    return this.opened.busy;
  }

  fade(opacity: number): void {
    this.display.opacity = opacity;
  }

  remove(): void {
    this.display.image = undefined;
  }

  async choose(): Promise<void> {
    this.display.image = (await this.dialogs.chooseFile({ kind: 'image' })) ?? this.file;
  }
}
