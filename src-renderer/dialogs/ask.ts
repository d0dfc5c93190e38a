import type { FileQuestion } from '../../src-shared/api/file-kinds';
import { messageOf } from '../../src-shared/input-error';
import { desktop } from '../api/client';
import { dialogs } from './dialogs.svelte';
import FileChooser from './FileChooser.svelte';
import Question from './Question.svelte';

export function ask(title: string, text: string, answers: string[]): Promise<string | undefined> {
  return dialogs.show(Question, { title, text, answers });
}

/** Runs an action, and tells the user when it fails. */
export async function attempt<T>(title: string, action: () => Promise<T> | T): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    await ask(title, messageOf(error), ['OK']);
    return undefined;
  }
}

export function folderOf(file: string): string {
  return file.replace(/[^\\/]*$/, '');
}

let lastFolder: string | undefined;

export async function chooseFile(asked: FileQuestion): Promise<string | undefined> {
  const question = { ...asked, folder: asked.folder ?? lastFolder };
  const file = await (desktop ? desktop.chooseFile(question) : dialogs.show(FileChooser, { question }));
  if (file) lastFolder = folderOf(file);
  return file ?? undefined;
}

/** A name for a file, from a project's. */
export function fileStem(name: string): string {
  const words = name.match(/[\p{L}\p{N}]+/gu) ?? ['untitled'];
  return words.join('-').toLowerCase().slice(0, 80);
}
