import { canonical, inputSettings, type Draft } from '../../../src-shared/api/draft';
import type { OpenProject } from '../../../src-shared/api/replies';
import { call } from '../api/client';
import { Resource } from '../api/resource.svelte';
import { Display } from './display.svelte';
import { Editor } from './editor.svelte';
import { ProjectRanking } from './ranking.svelte';
import { Scene } from './scene.svelte';
import { Simulation } from './simulation.svelte';
import { ProjectSweep } from './sweep.svelte';
import { Targets } from './targets.svelte';
import { Verdict } from './verdict.svelte';
import { Viewer } from './viewer.svelte';

/** An open project, with the state that its views share. Make it while an effect can be owned. */
export class Session {
  readonly id: string;
  file: string | null;
  readonly editor: Editor;
  readonly display: Display;
  readonly scene: Scene;
  readonly targets: Targets;
  readonly simulation: Simulation;
  readonly viewer: Viewer;
  readonly verdict: Verdict;
  readonly sweep: ProjectSweep;
  readonly ranking: ProjectRanking;
  /** Keys of the settings whose files are not where the project says. */
  readonly missing: Resource<Draft, string[]>;
  /** Keeps the draft where it outlives a crash. */
  readonly backup: Resource<Draft, null>;
  readonly edited: boolean;
  private saved: Draft | null;
  private readonly stamps: Resource<Draft, string[]>;

  constructor({ id, file, draft: { display, ...draft }, saved, runs, job }: OpenProject) {
    const editor = new Editor(draft);
    this.id = id;
    this.file = $state(file);
    this.saved = $state.raw(saved);
    this.editor = editor;
    this.display = new Display(display);
    this.scene = new Scene(editor);
    this.targets = new Targets(editor);
    this.simulation = new Simulation(id, editor, runs, job);
    this.viewer = new Viewer(id, this.simulation, this.display);
    this.verdict = new Verdict(id, editor, this.simulation);
    this.sweep = new ProjectSweep(id, editor);
    this.ranking = new ProjectRanking(id);
    const inputsKey = (draft: Draft): string =>
      canonical([editor.filesRevision, inputSettings(draft).map(({ key, holder }) => [key, holder.path])]);
    this.missing = new Resource(
      () => editor.draft,
      (draft) => call('missingInputs', { draft }),
      { key: inputsKey },
    );
    this.stamps = new Resource(
      () => editor.draft,
      (draft) => call('inputStamps', { draft }),
      { key: inputsKey },
    );
    this.backup = new Resource(
      () => this.document,
      (draft) => call('keepDraft', { project: id, draft }),
      { settleMs: 200 },
    );
    this.edited = $derived(
      canonical(this.document) !== canonical(this.saved) ||
        (!this.file &&
          (this.simulation.runs.length > 0 || this.sweep.kept !== null || this.ranking.kept !== null)),
    );
  }

  /** What the project's file is to hold. */
  private get document(): Draft {
    return { ...this.editor.draft, display: this.display.stored };
  }

  /** An input file may have been changed, moved or put back while the user was in another program. */
  async checkFiles(): Promise<void> {
    const { answered: draft, value: before } = this.stamps;
    const now = draft && (await call('inputStamps', { draft }).catch(() => before));
    await this.simulation.refresh();
    if (canonical(now) === canonical(before)) return;
    this.editor.filesRevision += 1;
    await this.sweep.refresh();
  }

  async save(file: string): Promise<void> {
    const project = await call('save', { project: this.id, draft: this.document, file });
    this.file = project.file;
    this.saved = project.saved;
    this.simulation.runs = project.runs;
    await this.sweep.refresh();
  }
}
