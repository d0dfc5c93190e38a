import { fileName } from '../api/file-kinds';
import type { Scenario } from './scenario';

/** What a project that starts from a DEM is called at first. */
export const nameAfter = (path: string): string => fileName(path).replace(/\.[^.]*$/, '');

/** Whether the name is one that nobody chose. */
export function isUnnamed({ name, layers: [{ top }] }: Pick<Scenario, 'name' | 'layers'>): boolean {
  return ['', 'Untitled'].includes(name.trim()) || (top.kind === 'dem' && name === nameAfter(top.path));
}
