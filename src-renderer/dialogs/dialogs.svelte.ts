import type { Component } from 'svelte';

/** A dialog ends by calling `done`, with nothing when it is cancelled. */
export interface DialogProps<Answer = void> {
  done: (answer?: Answer) => void;
}

interface OpenDialog {
  view: Component<DialogProps<unknown>>;
  props: DialogProps<unknown>;
}

type AnswerOf<Props> = Props extends DialogProps<infer Answer> ? Answer : never;

class Dialogs {
  open = $state.raw<OpenDialog[]>([]);

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each dialog has its own answer
  show<Props extends DialogProps<any>>(
    view: Component<Props>,
    props: Omit<Props, 'done'>,
  ): Promise<AnswerOf<Props> | undefined> {
    return new Promise((resolve) => {
      const done = (answer: unknown): void => {
        this.open = this.open.filter((other) => other !== dialog);
        resolve(answer as AnswerOf<Props>);
      };
      const dialog = { view, props: { ...props, done } } as unknown as OpenDialog;
      this.open = [...this.open, dialog];
    });
  }
}

export const dialogs = new Dialogs();
