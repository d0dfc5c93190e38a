import type { FileQuestion } from './file-kinds';
import type { CommandName } from './menus';

/** What the desktop shell asks of the page. `quit` lets it offer to save first. */
export type ShellMessage = { command: CommandName | 'quit' } | { openFile: string };

export interface WindowState {
  enabled: CommandName[];
  edited: boolean;
  theme: 'system' | 'light' | 'dark';
}

/** All that the sandboxed page may ask of the desktop, besides the API. Absent in a browser. */
export interface DesktopBridge<DroppedFile = unknown> {
  chooseFile(question: FileQuestion): Promise<string | null>;
  pathOf(file: DroppedFile): string;
  setState(state: WindowState): void;
  quit(): void;
  listen(listener: (message: ShellMessage) => void): void;
}
