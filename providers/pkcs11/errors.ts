import { ProviderException } from '../../src/index.js';

/** Quotes a label or a path for a message, with its control and direction characters escaped. */
export function quoted(text: string): string {
  const code = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  return `"${text.slice(0, 300).replace(/[\p{Cc}\p{Bidi_Control}]/gu, code)}"`;
}

/** The return value, such as `CKR_PIN_INCORRECT`, behind an error of pkcs11js or one of ours that wraps it. */
export function returnValueOf(error: unknown): string | undefined {
  const native = error instanceof ProviderException ? error.cause : error;
  return native instanceof Error ? /^CKR_\w+/.exec(native.message)?.[0] : undefined;
}

const LOGIN = "Log in first: load the provider's PKCS11 keystore with the PIN.";
const GONE = 'The key is no longer on the token.';
const UNWRITABLE = 'The token is write-protected.';

const EXPLANATIONS: Readonly<Record<string, string>> = {
  CKR_ACTION_PROHIBITED: 'The token does not allow this for the object.',
  CKR_DEVICE_MEMORY: 'The token is full.',
  CKR_KEY_FUNCTION_NOT_PERMITTED: "The key's attributes do not allow this use.",
  CKR_KEY_HANDLE_INVALID: GONE,
  CKR_MECHANISM_INVALID: 'The token lacks the mechanism, or does not allow it with this key.',
  CKR_OBJECT_HANDLE_INVALID: GONE,
  CKR_PIN_EXPIRED: "The PIN has expired. Change it with the token's own tool.",
  CKR_PIN_LOCKED: 'The PIN is locked after too many wrong tries. The security officer can reset it.',
  CKR_SESSION_READ_ONLY: UNWRITABLE,
  CKR_TOKEN_WRITE_PROTECTED: UNWRITABLE,
  CKR_USER_NOT_LOGGED_IN: LOGIN,
  CKR_USER_PIN_NOT_INITIALIZED: "The token has no user PIN yet. Set one with the token's own tool.",
};

/** Words a failed call. `action` finishes the sentence "`subject` could not ". */
export function failedCall(subject: string, action: string, error: unknown): ProviderException {
  const value = returnValueOf(error);
  const detail = value ?? (error instanceof Error ? error.message : String(error));
  return new ProviderException(
    `${subject} could not ${action} (${detail}). ${EXPLANATIONS[value ?? ''] ?? ''}`.trimEnd(),
    error,
  );
}

/** Runs a call whose failure changes nothing for the caller, such as cleaning up. */
export function quietly<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}
