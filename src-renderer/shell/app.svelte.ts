import type { OpenProject } from '../../src-shared/api/replies';
import { Session } from '../project/session.svelte';

const TOAST_MS = 4000;

class App {
  session = $state.raw<Session>();
  /** A passing word that something was done. */
  toast = $state('');
  private endSession?: () => void;
  private toastTimer?: number;

  show(project: OpenProject | null): void {
    this.endSession?.();
    this.endSession = $effect.root(() => {
      this.session = project ? new Session(project) : undefined;
    });
  }

  say(text: string, stays = false): void {
    this.toast = text;
    clearTimeout(this.toastTimer);
    if (!stays) this.toastTimer = window.setTimeout(() => (this.toast = ''), TOAST_MS);
  }
}

export const app = new App();

/** For the views of an open project, which are made anew with each one. */
export function currentSession(): Session {
  if (!app.session) throw new Error('No project is open.');
  return app.session;
}
