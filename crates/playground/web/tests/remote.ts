//! Starts Firefox and WebKit, which Playwright can drive only in builds of its own, and sends them
//! the few WebDriver commands that a short run needs.

import assert from "node:assert/strict";
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { PATIENCE_MS } from "./browser";

const HOST = "127.0.0.1";
/** The key under which WebDriver gives an element's id. */
const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";
const ENTER = "\ue007";

export interface Remote {
  open(url: string): Promise<unknown>;
  reload(): Promise<unknown>;
  /** Runs the body of a function in the page. */
  run(script: string): Promise<unknown>;
  click(selector: string): Promise<unknown>;
  type(selector: string, text: string): Promise<unknown>;
}

/** Stops a process or removes a folder when the test is over. The last one given runs first. */
export type Defer = (cleanUp: () => unknown) => void;

export async function firefox(defer: Defer): Promise<Remote> {
  const profile = mkdtempSync(join(tmpdir(), "ourc-firefox-"));
  defer(() => rmSync(profile, { recursive: true, force: true, maxRetries: 10 }));
  // With port 0 it takes a free one, and writes that to a file.
  writeFileSync(join(profile, "user.js"), 'user_pref("marionette.port", 0);');
  const options = ["--headless", "--marionette", "--no-remote", "--offline", "--profile", profile];
  start(process.env.FIREFOX ?? "firefox-esr", options, defer);
  const socket = await whenReady(async () => {
    const port = Number(readFileSync(join(profile, "MarionetteActivePort"), "utf8"));
    const socket = connect(port, HOST);
    await once(socket, "connect");
    return socket;
  });
  defer(() => socket.destroy());
  const replies = packets(socket);
  await replies.next();
  const send = async (command: string, parameters: object = {}) => {
    const packet = JSON.stringify([0, 0, `WebDriver:${command}`, parameters]);
    socket.write(`${Buffer.byteLength(packet)}:${packet}`);
    const [, , error, result] = (await replies.next()).value;
    assert.equal(error, null);
    return result?.value;
  };
  const find = async (value: string): Promise<string> =>
    (await send("FindElement", { using: "css selector", value }))[ELEMENT];
  await send("NewSession");
  return {
    open: (url) => send("Navigate", { url }),
    reload: () => send("Refresh"),
    run: (script) => send("ExecuteScript", { script, args: [] }),
    click: async (selector) => send("ElementClick", { id: await find(selector) }),
    type: async (selector, text) => send("ElementSendKeys", { id: await find(selector), text }),
  };
}

export async function webkit(defer: Defer): Promise<Remote> {
  const port = await freePort();
  start("xvfb-run", ["--auto-servernum", "WebKitWebDriver", `--port=${port}`], defer);
  const send = async (method: string, path: string, body?: object) => {
    const options = { method, body: JSON.stringify(body) };
    const response = await fetch(`http://${HOST}:${port}${path}`, options);
    const { value } = await response.json();
    assert(response.ok, JSON.stringify(value));
    return value;
  };
  await whenReady(() => send("GET", "/status"));
  const session = `/session/${(await send("POST", "/session", { capabilities: {} })).sessionId}`;
  defer(() => send("DELETE", session));
  const post = (path: string, body: object = {}) => send("POST", `${session}/${path}`, body);
  const find = async (value: string): Promise<string> =>
    `element/${(await post("element", { using: "css selector", value }))[ELEMENT]}`;
  return {
    open: (url) => post("url", { url }),
    reload: () => post("refresh"),
    run: (script) => post("execute/sync", { script, args: [] }),
    click: async (selector) => post(`${await find(selector)}/click`),
    type: async (selector, text) =>
      post(`${await find(selector)}/value`, { text: text.replaceAll("\n", ENTER) }),
  };
}

/** It gets a process group, so that all that it starts can be stopped with it. */
function start(command: string, args: string[], defer: Defer): void {
  const child: ChildProcess = spawn(command, args, { detached: true, stdio: "ignore" });
  const ended = once(child, "exit");
  defer(async () => {
    if (child.pid && child.exitCode === null) process.kill(-child.pid);
    await ended;
  });
}

async function whenReady<Result>(attempt: () => Promise<Result>): Promise<Result> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(100)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Marionette sends each packet as its length in bytes, a colon, and JSON. */
async function* packets(socket: Socket) {
  let buffer = Buffer.alloc(0);
  for await (const chunk of socket) {
    buffer = Buffer.concat([buffer, chunk]);
    for (let colon = buffer.indexOf(":"); colon >= 0; colon = buffer.indexOf(":")) {
      const end = colon + 1 + Number(buffer.subarray(0, colon).toString());
      if (buffer.length < end) break;
      yield JSON.parse(buffer.subarray(colon + 1, end).toString());
      buffer = buffer.subarray(end);
    }
  }
}
