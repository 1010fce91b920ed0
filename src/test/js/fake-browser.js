import { setImmediate } from "node:timers/promises";

/** The Storage interface, whose items are its enumerable properties. */
class FakeStorage {
  getItem(key) {
    return this[key] ?? null;
  }

  setItem(key, value) {
    this[key] = value;
  }

  removeItem(key) {
    delete this[key];
  }
}

/** Runs the holders of a lock one after another. */
class FakeLocks {
  #last = Promise.resolve();

  request(_name, holder) {
    const result = this.#last.then(holder);
    this.#last = result.catch(() => {});
    return result;
  }
}

/**
 * Installs the globals that the tabs of one browser share, with empty storage. Returns the window's event target, and
 * a function that runs the intervals that are due after some time.
 */
export function installBrowser() {
  const window = new EventTarget();
  const channels = [];
  const intervals = [];
  class BroadcastChannel {
    constructor(name) {
      this.name = name;
      channels.push(this);
    }

    postMessage(data) {
      channels
        .filter((other) => other !== this && other.name === this.name)
        .forEach((other) => other.onmessage({ data }));
    }
  }
  const globals = {
    BroadcastChannel,
    localStorage: new FakeStorage(),
    navigator: { locks: new FakeLocks() },
    setInterval: (run, ms) => intervals.push({ run, ms }),
    addEventListener: window.addEventListener.bind(window),
  };
  for (const [name, value] of Object.entries(globals)) {
    Object.defineProperty(globalThis, name, { value, configurable: true });
  }
  const runIntervals = (elapsedMs) => intervals.filter(({ ms }) => ms <= elapsedMs).forEach(({ run }) => run());
  return { window, runIntervals };
}

/** Waits until every promise that can settle has settled. The fakes do no I/O, so one turn of the event loop does it. */
export function settle() {
  return setImmediate();
}

/** Replaces fetch with a platform that saves marks, and raises a task's revision by one each time. */
export class FakeServer {
  account = "ada";
  offline = false;
  /** Each request to save marks, as its task's id and its body. */
  received = [];
  /** Answers the next saves in place of the platform: functions that return a response, or a promise of one. */
  interceptions = [];
  /** The JSON of other paths. */
  resources = {};

  constructor() {
    globalThis.fetch = async (url, options) => this.#answer(url.replace("browser/", ""), options);
  }

  #answer(path, options) {
    if (this.offline) {
      throw new TypeError("Failed to fetch");
    }
    if (path === "session") {
      return response(200, { account: this.account, csrf_header: "X-CSRF", csrf_token: "token" });
    }
    const taskId = path.match(/^tasks\/(\d+)\/marks$/)?.[1];
    if (!taskId) {
      return response(200, structuredClone(this.resources[path]));
    }
    const body = JSON.parse(options.body);
    this.received.push({ taskId: Number(taskId), ...body });
    return this.interceptions.shift()?.() ?? response(200, { revision: body.revision + 1 });
  }
}

/** A response of fetch. Without a body it is not JSON, like a proxy's error page. */
export function response(status, body) {
  return { status, ok: status < 400, json: async () => body ?? JSON.parse("<html>") };
}
