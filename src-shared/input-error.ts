/** Something the user can mend. The message names the file or key, the cause and the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Goes by name, because an error that crosses a thread or process loses its class. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
