import { tileKey, type TileIndex } from './tiles';

/** What was last made of some tiles. It grows with the ground that is wanted at once, and not with the track. */
export class TileCache<Value> {
  private readonly values = new Map<string, Value>();

  constructor(
    private most: number,
    private readonly forget?: (value: Value) => void,
  ) {}

  /** `together` is the number of tiles that this one is wanted with. */
  of(index: TileIndex, together: number, make: () => Value): Value {
    const key = tileKey(index);
    const value = this.values.get(key) ?? make();
    this.most = Math.max(this.most, 2 * together);
    this.values.delete(key);
    this.values.set(key, value);
    if (this.values.size > this.most) {
      const [[oldKey, oldest]] = this.values;
      this.values.delete(oldKey);
      this.forget?.(oldest);
    }
    return value;
  }

  clear(): void {
    this.values.clear();
  }
}
