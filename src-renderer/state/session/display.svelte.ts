import type { Draft } from '../../../src-shared/api/draft';

/** The files shown beside the results. The project keeps them, but they are no settings, so undo and runs leave them be. */
export class Display {
  image: string | undefined;
  opacity: number;
  measured: string | undefined;

  constructor({ image, measured }: Draft['display'] = {}) {
    this.image = $state(image?.path);
    this.opacity = $state(image?.opacity ?? 1);
    this.measured = $state(measured?.path);
  }

  get stored(): Draft['display'] {
    const { image, opacity, measured } = this;
    if (!image && !measured) return undefined;
    return {
      image: image ? { path: image, opacity } : undefined,
      measured: measured ? { path: measured } : undefined,
    };
  }
}
