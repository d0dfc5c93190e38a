<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    widthRem?: number;
    oncancel: () => void;
    /** Enter, or a button of type submit. */
    onsubmit?: () => void;
    children: Snippet;
    buttons: Snippet;
  }
  const { title, widthRem = 36, oncancel, onsubmit = oncancel, children, buttons }: Props = $props();
  const id = $props.id();

  function present(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement as HTMLElement | null;
    dialog.showModal();
    (dialog.querySelector<HTMLElement>('[data-first], .primary:enabled') ?? dialog).focus();
    return () => {
      dialog.close();
      opener?.focus();
    };
  }

  function instead(action: () => void): (event: Event) => void {
    return (event) => {
      event.preventDefault();
      action();
    };
  }
</script>

<dialog
  aria-labelledby={id}
  tabindex="-1"
  style:width="{widthRem}rem"
  oncancel={instead(oncancel)}
  onkeydown={(event) =>
    event.key === 'Enter' && event.target === event.currentTarget && instead(onsubmit)(event)}
  {@attach present}
>
  <form onsubmit={instead(onsubmit)}>
    <h2 {id} class="clip">{title}</h2>
    <div class="body stack">{@render children()}</div>
    <div class="buttons row">{@render buttons()}</div>
  </form>
</dialog>

<style>
  dialog {
    max-width: 94vw;
    max-height: none;
    padding: 0;
    border: 0;
    border-radius: 0.66rem;
    outline: 0;
    background: var(--panel);
    box-shadow: var(--shadow);
    color: inherit;
  }
  dialog::backdrop {
    background: rgb(10 14 18 / 45%);
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: 92vh;
  }
  h2 {
    flex: none;
    padding: 1.25rem 1.5rem 0.75rem;
    font-size: 1.17rem;
  }
  .body {
    gap: 0.66rem;
    padding: 0.25rem 1.5rem 1.25rem;
    overflow-y: auto;
  }
  .buttons {
    justify-content: flex-end;
    padding: 0.9rem 1.5rem;
    border-top: 1px solid var(--rule);
    background: var(--ground);
  }
  .buttons :global(button) {
    min-width: 6rem;
    height: 2.33rem;
  }
</style>
