import { tileNumber, type TileIndex } from './tiles';

/**
 * What was last made of some tiles. It grows with the ground that is wanted at once, and not with the track. Its arrays
 * are used over again, since V8 lets tens of megabytes of long-lived ones pile up before it frees any.
 */
export class TileCache<Values> {
  private readonly held = new Map<number, Promise<Values>>();
  private readonly spares: Values[] = [];

  constructor(private most: number) {}

  /** `together` is the number of tiles that this one is wanted with. It lasts until as many others have been made. */
  of(index: TileIndex, together: number, make: (index: TileIndex) => Promise<Values>): Promise<Values> {
    const key = tileNumber(index[0], index[1]);
    const values = this.held.get(key) ?? make(index);
    this.most = Math.max(this.most, 2 * together);
    this.held.delete(key);
    this.held.set(key, values);
    if (this.held.size > this.most) {
      const [[oldKey, oldest]] = this.held;
      this.held.delete(oldKey);
      oldest.then((own) => this.spares.push(own)).catch(() => undefined);
    }
    return values;
  }

  /** One that is no longer held, for `make` to write over. */
  spare(): Values | undefined {
    return this.spares.pop();
  }

  clear(): void {
    this.held.clear();
  }
}
