import { chooseLaunch } from './launch';
import { GdalProcess, type Answer, type Launch } from './process';
import type { BackEndName, GdalInfo, Read, Request, Source } from './protocol';

export type Pixels = Float32Array | Float64Array;

/** GDAL in a child process that all DEMs share, started on demand and again after a crash. */
export class Gdal {
  constructor(
    private readonly launch: Launch,
    private running?: GdalProcess,
  ) {}

  get backEnd(): BackEndName {
    return this.launch.backEnd;
  }

  get pid(): number | undefined {
    return this.running?.pid;
  }

  async info(source: Source): Promise<GdalInfo> {
    return (await this.ask({ kind: 'info', source })).value as GdalInfo;
  }

  async crs(text: string): Promise<GdalInfo['coordinateSystem']> {
    return (await this.ask({ kind: 'crs', text })).value as GdalInfo['coordinateSystem'];
  }

  async read(source: Source, read: Read): Promise<Pixels> {
    const { body } = await this.ask({ kind: 'read', source, read });
    return read.type === 'Float32' ? new Float32Array(body) : new Float64Array(body);
  }

  /** NaN where a point has no image. */
  async transform(from: string, to: string, xy: Float64Array): Promise<Float64Array> {
    const bytes = new Uint8Array(xy.buffer, xy.byteOffset, xy.byteLength);
    const { body } = await this.ask({ kind: 'transform', from, to }, bytes);
    return new Float64Array(body).map((value) => (Number.isFinite(value) ? value : NaN));
  }

  async close(source: Source): Promise<void> {
    // A process that has died holds no file.
    if (this.running?.ended === false) await this.ask({ kind: 'close', source }).catch(() => {});
  }

  private ask(request: Request, body?: Uint8Array): Promise<Answer> {
    if (this.running?.ended !== false) this.running = new GdalProcess(this.launch);
    return this.running.ask(request, body);
  }
}

const shared = new Map<string, Promise<Gdal>>();

export function sharedGdal(wish: string = process.env.ECHOLITH_GDAL ?? ''): Promise<Gdal> {
  const gdal =
    shared.get(wish) ?? chooseLaunch(wish).then(({ launch, running }) => new Gdal(launch, running));
  shared.set(wish, gdal);
  return gdal;
}
