/** An answer other than success. Its message is the server's own sentence, where there is one. */
export class Refused extends Error {
  /**
   * @param {number} status
   * @param {string} sentence
   */
  constructor(status, sentence) {
    super(sentence);
    this.status = status;
  }

  /** Whether asking again, or signing in again, cannot help. */
  get final() {
    return [400, 403, 404, 409, 413].includes(this.status);
  }
}

const PATIENCE_MS = 20_000;

/**
 * Calls the platform as the person who is signed in.
 *
 * @param {string} path
 * @param {RequestInit} [options]
 * @returns {Promise<any>} the JSON of the answer
 */
export async function get(path, options, patienceMs = PATIENCE_MS) {
  const response = await fetch(`browser/${path}`, { ...options, signal: AbortSignal.timeout(patienceMs) });
  if (!response.ok) {
    const problem = await response.json().catch(() => undefined);
    // Only the platform's own refusals are final: a proxy's page or a stale token may pass.
    throw problem?.detail ? new Refused(response.status, problem.detail) : new Error("The server did not answer.");
  }
  return response.status === 204 ? undefined : response.json();
}

/**
 * Makes a change, provided that the given account is still the one that is signed in.
 *
 * @param {string} account
 * @param {"PUT" | "POST"} method
 * @param {string} path
 * @param {unknown} [body]
 */
export async function send(account, method, path, body, patienceMs = PATIENCE_MS) {
  const session = await get("session");
  if (session.account !== account) {
    throw new Refused(401, "Someone else is signed in.");
  }
  const headers = { "Content-Type": "application/json", [session.csrf_header]: session.csrf_token };
  return get(path, { method, headers, body: JSON.stringify(body) }, patienceMs);
}

/**
 * What to tell a person about a failed call.
 *
 * @param {unknown} failure
 */
export function sentenceFor(failure) {
  if (!(failure instanceof Refused)) {
    return "The server cannot be reached just now.";
  }
  return failure.status === 401 ? "Your login has run out. Reload the page to sign in again." : failure.message;
}
