// Gives Node as much of a browser's Worker as `bifre/async` uses, so that its browser build runs there.
import { resolveObjectURL } from "node:buffer";
import { Worker as Thread } from "node:worker_threads";

globalThis.Worker = class {
  /** How many have been made, and the milliseconds that each takes to start. */
  static count = 0;
  static startMs = 0;

  constructor(url) {
    Worker.count++;
    const prelude = `const self = require("node:worker_threads").parentPort;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${Worker.startMs});`;
    this.thread = resolveObjectURL(url)
      .text()
      .then((code) =>
        new Thread(`"use strict"; ${prelude} ${code}`, { eval: true, execArgv: [] })
          .on("message", (data) => this.onmessage({ data }))
          .on("error", (error) => {
            throw error;
          }),
      );
  }

  postMessage(message) {
    this.thread.then((thread) => thread.postMessage(message));
  }

  terminate() {
    this.thread.then((thread) => thread.terminate());
  }
};
