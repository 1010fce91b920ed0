/** An error response from the platform, with the server's own message. */
export class RefusedError extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }

  /** Whether the request will keep failing, even after a retry or a new sign-in. */
  get isPermanent() {
    return [400, 403, 404, 409, 413].includes(this.status);
  }
}

const TIMEOUT_MS = 20_000;

/**
 * Calls the platform as the signed-in user.
 *
 * @param {string} path
 * @param {RequestInit} [options]
 * @returns {Promise<any>} the JSON of the response
 */
export async function get(path, options, timeoutMs = TIMEOUT_MS) {
  const response = await fetch(`browser/${path}`, { ...options, signal: AbortSignal.timeout(timeoutMs) });
  if (!response.ok) {
    const problem = await response.json().catch(() => undefined);
    // Only the platform's own refusals can be permanent. A proxy's error page or an expired token may be temporary.
    throw problem?.detail ? new RefusedError(response.status, problem.detail) : new Error("The server did not answer.");
  }
  return response.status === 204 ? undefined : response.json();
}

/**
 * Sends a change, provided that the given account is still the one that is signed in.
 *
 * @param {string} account
 * @param {"PUT" | "POST"} method
 * @param {string} path
 * @param {unknown} [body]
 */
export async function send(account, method, path, body, timeoutMs = TIMEOUT_MS) {
  const session = await get("session");
  if (session.account !== account) {
    throw new RefusedError(401, "Someone else is signed in.");
  }
  const headers = { "Content-Type": "application/json", [session.csrf_header]: session.csrf_token };
  return get(path, { method, headers, body: JSON.stringify(body) }, timeoutMs);
}

/**
 * Returns the message to show for a failed request.
 *
 * @param {unknown} failure
 */
export function messageFor(failure) {
  if (!(failure instanceof RefusedError)) {
    return "The server cannot be reached just now.";
  }
  return failure.status === 401 ? "Your login has expired. Reload the page to sign in again." : failure.message;
}
