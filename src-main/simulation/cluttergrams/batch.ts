// Many tables over one DEM. A bad table is reported, and does not stop the rest.
import { existsSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { InputError, isInputError, messageOf } from '../../../src-shared/input-error';
import type { TableOutcome } from '../../../src-shared/runs/cluttergrams';
import type { RunProgress } from '../../../src-shared/runs/progress';
import { parseScenario } from '../../../src-shared/scenario/check';
import { writeWhole } from '../../files/atomic';
import { createRunPool, type RunPool } from '../runs/pool';
import { simulate } from '../runs/simulate';
import { FinishedRuns } from './finished';
import { HeldDems } from '../scene/held-dems';
import { runFolderOf, scenarioFileOf, type Order } from './order';
import { cluttergramScenario } from './scenario';

export interface BatchOptions {
  threads?: number;
  overwrite?: boolean;
  signal?: AbortSignal;
  /** Of the table in hand. */
  onProgress?(progress: RunProgress & { table: string }): void;
  onTable?(outcome: TableOutcome): void;
}

/** A table that has been read and found to need a run. */
export interface Pending {
  status: 'pending';
  run(): Promise<TableOutcome>;
}

export const isFinished = ({ status }: TableOutcome): boolean => status === 'simulated' || status === 'kept';

/** One pool and the open DEM, for all the tables that go into a folder. */
export class Batch {
  private readonly dems = new HeldDems();
  private readonly finished = new FinishedRuns();
  private pool?: RunPool;

  private constructor(
    private readonly folder: string,
    private readonly options: BatchOptions,
  ) {}

  static async with<Result>(
    folder: string,
    options: BatchOptions,
    use: (batch: Batch) => Promise<Result>,
  ): Promise<Result> {
    const batch = new Batch(folder, options);
    try {
      return await use(batch);
    } finally {
      await Promise.all([batch.pool?.close(), batch.dems.close()]);
    }
  }

  /** A DEM that cannot be read is one fault, and not one for each table. */
  async checkDem({ dem, settings }: Order): Promise<void> {
    await this.dems.open(dem, settings);
  }

  async make(order: Order): Promise<TableOutcome> {
    const state = await this.look(order);
    const outcome = state.status === 'pending' ? await state.run() : state;
    this.options.onTable?.(outcome);
    return outcome;
  }

  /** Starts the threads, which then load while the DEM is read. */
  startPool(): RunPool {
    return (this.pool ??= createRunPool(this.options.threads));
  }

  /** Simulates nothing. */
  look(order: Order): Promise<TableOutcome | Pending> {
    return this.inspect(order).catch((error: unknown) => this.faulted(order, error));
  }

  private async inspect(order: Order): Promise<TableOutcome | Pending> {
    const { overwrite, signal, onProgress } = this.options;
    signal?.throwIfAborted();
    const [folder, file] = [runFolderOf(this.folder, order), scenarioFileOf(this.folder, order)];
    const { input, notes } = await cluttergramScenario(order, this.folder, this.dems);
    const [scenario, text] = [parseScenario(input), `${JSON.stringify(input, null, 2)}\n`];
    const isWritten = this.checkScenarioFile(order, file, text);
    const write = (): void => (isWritten ? undefined : writeWhole(file, text));
    const common = { table: order.table, folder, scenario: file, notes };
    const kept = this.finished.find(folder, scenario, overwrite);
    if (kept) {
      write();
      return { ...common, status: 'kept', columns: kept.lines, warnings: kept.warnings };
    }
    const located = {
      scenario,
      folder: resolve(this.folder),
      fileName: basename(order.table),
      openDem: this.dems.open,
    };
    const run = async (): Promise<TableOutcome> => {
      const { lines, seconds, warnings } = await simulate(located, folder, {
        pool: this.startPool(),
        overwrite,
        signal,
        onStart: write,
        onProgress: (progress) => onProgress?.({ ...progress, table: order.table }),
      });
      return { ...common, status: 'simulated', columns: lines, seconds, warnings };
    };
    return { status: 'pending', run: () => run().catch((error: unknown) => this.faulted(order, error)) };
  }

  /** Whether the file holds this text. One that the user may have edited is not replaced unasked. */
  private checkScenarioFile({ table }: Order, file: string, text: string): boolean {
    if (!existsSync(file)) return false;
    if (resolve(file).toLowerCase() === table.toLowerCase())
      throw new InputError(`${file} would be replaced by its own scenario. Choose another --out folder.`);
    if (readFileSync(file, 'utf8') === text) return true;
    if (this.options.overwrite) return false;
    throw new InputError(
      `${file} holds other settings, and is left untouched. Choose another --out folder, or add --overwrite to replace it and its run.`,
    );
  }

  private faulted(order: Order, error: unknown): TableOutcome {
    this.options.signal?.throwIfAborted();
    return faultOf(this.folder, order, isInputError(error) ? 'refused' : 'failed', messageOf(error));
  }
}

export function faultOf(
  folder: string,
  order: Order,
  status: TableOutcome['status'],
  error: string,
): TableOutcome {
  return { table: order.table, status, folder: runFolderOf(folder, order), notes: [], warnings: [], error };
}

/** Makes the cluttergrams that the folder lacks, one after another. */
export function runBatch(
  orders: readonly Order[],
  folder: string,
  options: BatchOptions,
): Promise<TableOutcome[]> {
  return Batch.with(folder, options, async (batch) => {
    batch.startPool();
    await batch.checkDem(orders[0]);
    const outcomes: TableOutcome[] = [];
    for (const order of orders) outcomes.push(await batch.make(order));
    return outcomes;
  });
}
