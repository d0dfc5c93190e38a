import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadScenario } from '../../../../src-main/files/scenario-file';
import { Project } from '../../../../src-main/app/projects/project';
import { missingInputs, readProject, writeProject } from '../../../../src-main/app/projects/project-file';
import { recentProjects } from '../../../../src-main/app/projects/recent';
import { recoverableWork } from '../../../../src-main/app/projects/recovery';
import { RunShelf } from '../../../../src-main/app/projects/run-shelf';
import { samplesKey } from '../../../../src-shared/api/draft';
import { scratchFolder } from '../../../support/scratch';
import { onDem, smallDraft } from './drafts';

function folderWithDem() {
  const folder = join(scratchFolder(), 'study');
  mkdirSync(join(folder, 'dems'), { recursive: true });
  writeFileSync(join(folder, 'dems', 'north.tif'), '');
  return { folder, dem: join(folder, 'dems', 'north.tif'), file: join(folder, 'a.echolith') };
}

describe('a project file', () => {
  it('is a scenario that the command line reads', () => {
    const { file } = folderWithDem();
    writeProject(file, smallDraft({ name: 'a [\n  1,\n  2\n  ] b' }));
    expect(loadScenario(file).scenario).toEqual(smallDraft({ name: 'a [\n  1,\n  2\n  ] b' }));
  });

  it('finds its DEM after their folder has moved, and says when the DEM is gone', () => {
    const { folder, dem, file } = folderWithDem();
    writeProject(file, smallDraft(onDem(dem)));
    expect(JSON.parse(readFileSync(file, 'utf8')).layers[0].top.path).toBe('dems/north.tif');
    renameSync(folder, `${folder}-moved`);
    const moved = readProject(join(`${folder}-moved`, 'a.echolith'));
    expect(missingInputs(moved)).toEqual([]);
    renameSync(join(`${folder}-moved`, 'dems'), join(`${folder}-moved`, 'elsewhere'));
    expect(missingInputs(moved)).toEqual(['layers[0].top.path']);
  });

  it('keeps a draped image and a measured radargram, which no run needs or sees', () => {
    const { folder, file } = folderWithDem();
    const displayIn = (...home) => ({
      image: { path: join(...home, 'ctx.tif'), opacity: 0.5 },
      measured: { path: join(...home, 'rgram.img') },
    });
    writeProject(file, smallDraft({ display: displayIn(folder) }));
    expect(JSON.parse(readFileSync(file, 'utf8')).display).toEqual(displayIn());
    renameSync(folder, `${folder}-moved`);
    const moved = join(`${folder}-moved`, 'a.echolith');
    const project = Project.open(scratchFolder(), moved);
    const { draft } = project.describe();
    expect(draft.display).toEqual(displayIn(`${folder}-moved`));
    expect(missingInputs(draft)).toEqual([]);
    for (const { scenario } of [loadScenario(moved), project.locate(draft)])
      expect(scenario).toEqual(smallDraft());
  });

  it('opens as saved on Windows: UTF-16, backslashes and another letter case', () => {
    const { dem, file } = folderWithDem();
    writeFileSync(file, `\uFEFF${JSON.stringify(smallDraft(onDem('DEMs\\North.TIF')))}`, 'utf16le');
    expect(readProject(file).layers[0].top.path).toBe(dem);
  });

  it('keeps a track that is only begun', () => {
    const { file } = folderWithDem();
    writeProject(file, smallDraft({ track: { kind: 'drawn', points: [[7, 8]] } }));
    expect(readProject(file).track.points).toEqual([[7, 8]]);
  });

  it('is refused, and left as it is, when a newer version wrote it', () => {
    const { file } = folderWithDem();
    writeFileSync(file, '{"version": 2}');
    expect(() => Project.open(scratchFolder(), file)).toThrow(/a\.echolith: version is 2: a newer Echolith/);
    expect(readFileSync(file, 'utf8')).toBe('{"version": 2}');
  });

  it('joins the recent projects once, the latest first', async () => {
    const [state, { folder }] = [scratchFolder(), folderWithDem()];
    const project = Project.untitled(state, smallDraft());
    for (const name of ['a', 'b', 'a'])
      await project.save(smallDraft({ name }), join(folder, `${name}.echolith`));
    expect(recentProjects(state).map(({ name }) => name)).toEqual(['a', 'b']);
  });
});

describe('unsaved work', () => {
  const endedPid = spawnSync(process.execPath, ['-e', '']).pid;
  function abandon(scratch) {
    const file = join(scratch, 'unsaved.json');
    writeFileSync(
      file,
      JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), host: hostname(), pid: endedPid }),
    );
  }

  it('is offered only once its process has ended', () => {
    const state = scratchFolder();
    const project = Project.untitled(state, smallDraft());
    project.keepDraft(smallDraft({ seed: 9 }));
    expect(recoverableWork(state)).toEqual([]);
    abandon(project.scratchFolder);
    const [{ id }] = recoverableWork(state);
    expect(Project.recover(state, id).describe()).toMatchObject({ draft: { seed: 9 }, saved: null });
    expect(() => Project.recover(state, id)).toThrow(/already/);
  });

  it('leaves nothing behind when there was none', () => {
    const state = scratchFolder();
    const { scratchFolder: scratch } = Project.untitled(state, smallDraft());
    abandon(scratch);
    expect(recoverableWork(state)).toEqual([]);
    expect(existsSync(scratch)).toBe(false);
  });

  it('is read in version 1 of its format', () => {
    const state = scratchFolder();
    cpSync(join(import.meta.dirname, 'state-v1'), state, { recursive: true });
    abandon(join(state, 'open', 'left-behind'));
    expect(Project.recover(state, 'left-behind').describe().draft.track.points).toEqual([[5, 6]]);
  });
});

describe("a project's runs", () => {
  it('are never written through a link', () => {
    const [{ file }, outside] = [folderWithDem(), scratchFolder()];
    mkdirSync(join(outside, 'run-1-00000000'));
    symlinkSync(outside, `${file}.runs`);
    expect(() => RunShelf.of(file).newId()).toThrow(/is a link/);
    expect(() => RunShelf.of(file).remove('run-1-00000000')).toThrow(/is a link/);
    expect(readdirSync(outside)).toEqual(['run-1-00000000']);
  });

  it('go out of date with a setting, but not with a name', () => {
    const renamed = smallDraft({ name: 'Other' });
    renamed.layers[0].name = 'firn';
    expect(samplesKey(renamed)).toBe(samplesKey(smallDraft()));
    renamed.layers[0].permittivity[1] = 0.002;
    expect(samplesKey(renamed)).not.toBe(samplesKey(smallDraft()));
  });
});
