// Drives `jpta --lsp` with VS Code's JSON-RPC library and with Neovim, on the sample as a Maven project.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { EventEmitter, once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import rpc from "vscode-jsonrpc/node.js";

const here = path.dirname(fileURLToPath(import.meta.url));
const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "jpta (é) ")));
const source = (name) => `${root}/src/main/java/shop/${name}.java`;
const compile = (...files) =>
  execFileSync("javac", ["-g", "-cp", "target/classes", "-d", "target/classes", ...files.map((f) => path.relative(root, f))], { cwd: root, env: { ...process.env, LC_ALL: "C.UTF-8" } });
fs.cpSync(`${here}/../../../samples/shop/src`, `${root}/src/main/java`, { recursive: true });
fs.writeFileSync(`${root}/pom.xml`, "<project><artifactId>shop</artifactId></project>");
compile(...fs.readdirSync(`${root}/src/main/java/shop`).map((name) => source(path.basename(name, ".java"))));
after(() => fs.rmSync(root, { recursive: true }));

const at = (line, character) => ({ textDocument: { uri: pathToFileURL(source("Shop")).href }, position: { line, character } });
const [gift, voucher, item] = [at(12, 14), at(12, 25), at(15, 18)];

function connect(t) {
  const child = spawn(process.env.JPTA, ["--lsp"], { stdio: ["pipe", "pipe", "inherit"] });
  t.after(() => child.kill());
  const connection = rpc.createMessageConnection(child.stdout, child.stdin, { ...console, error() {} });
  const events = new EventEmitter();
  connection.onNotification("jpta/status", ({ state, message }) => events.emit(`status ${state}`, message));
  connection.listen();
  const send = (...request) => connection.sendRequest(...request);
  const hover = async (place) => (await send("textDocument/hover", place))?.contents.value;
  const run = (command, place) => send("workspace/executeCommand", { command, arguments: [place] });
  return { child, connection, events, send, hover, run };
}

async function start(t, initializationOptions = { showsResults: true }, capabilities = {}) {
  const server = connect(t);
  await server.send("initialize", { rootUri: pathToFileURL(root).href, capabilities, initializationOptions });
  return server;
}

test("hovers, commands and queries, before and after malformed messages", async (t) => {
  const { child, send, hover, run } = await start(t);
  assert.match(await hover(item), /`item` may point to 2 objects[^]*`new shop.Apple` at \[Orchard.java:6\]\(file:\S*#L6\)/);
  assert.match(await hover(at(8, 13)), /Never null here/);
  assert.match(await hover(at(8, 18)), /`add` may call 1 method/);
  assert.match(await hover(voucher), /It stays in its method/);
  child.stdin.write("Content-Length: 3\r\n\r\n{{{junk\r\n\r\n");
  await assert.rejects(send("textDocument/hover", { position: 1 }), { code: -32602 });
  await assert.rejects(send("jpta/query", { arguments: ["--queries", "-"] }), { code: -32602 });
  assert.equal((await run("jpta.allocationSites", gift)).items[0].location.range.start.line, 12);
  assert.ok((await run("jpta.flowsTo", voucher)).items.some(({ label }) => label === "gift in Shop.main"));
  assert.ok((await run("jpta.aliases", item)).items.some(({ label }) => label === "item in Cart.add"));
  const field = (await run("jpta.aliases", item)).items.find(({ label }) => /^item in Cart.Line$/.test(label));
  assert.equal(field.location.range.start.line, 8);
  assert.ok((await run("jpta.why", item)).items.some(({ label, depth }) => depth === 1 && /Cart.add/.test(label)));

  const words = ["--query", "Shop.main:item", "--report", "calls", "--in", "Shop", "--explain"];
  const expected = JSON.parse(execFileSync(process.env.JPTA, [`${root}/target/classes`, "--json", ...words]));
  assert.deepEqual((await send("jpta/query", { arguments: words })).results, expected.results);
  assert.equal((await send("jpta/query", { queries: ["alias Shop.main:item Shop.main:gift"] })).results[0].alias, "no");
  await send("shutdown");
  child.stdin.end();
  assert.deepEqual(await once(child, "exit"), [0, null]);
});

test("the life cycle", async (t) => {
  const { child, connection, send, hover } = connect(t);
  await assert.rejects(hover(gift), { code: -32002 });
  const textDocument = { hover: { contentFormat: ["plaintext", "markdown"] } };
  const { capabilities } = await send("initialize", { rootUri: null, rootPath: root, capabilities: { textDocument } });
  assert.equal(capabilities.executeCommandProvider.workDoneProgress, false);
  await assert.rejects(send("initialize", { capabilities: {} }), { code: -32600 });
  await assert.rejects(send("$/unknown"), { code: -32601 });
  assert.match(await hover(gift), /^gift may point to 1 object/);
  await send("shutdown");
  await assert.rejects(hover(gift), { code: -32600 });
  connection.sendNotification("exit");
  assert.deepEqual(await once(child, "exit"), [0, null]);

  const abandoned = connect(t);
  abandoned.connection.sendNotification("exit");
  assert.deepEqual(await once(abandoned.child, "exit"), [1, null]);
});

test("the next request sees a change that the client reports, and a reload loads anyway", async (t) => {
  const classes = `${root}/watched`;
  const { connection, events, send, hover } = await start(t, { classes: [classes], showsResults: true }, { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } });
  const registered = new Promise((resolve) => connection.onRequest("client/registerCapability", (params) => (resolve(params), null)));
  await connection.sendNotification("initialized", {});
  assert.equal((await registered).registrations[0].method, "workspace/didChangeWatchedFiles");
  assert.equal(await hover(gift), undefined);

  fs.cpSync(`${root}/target/classes`, `${classes}.new`, { recursive: true });
  fs.renameSync(`${classes}.new`, classes);
  await connection.sendNotification("workspace/didChangeWatchedFiles", { changes: [{ uri: pathToFileURL(`${classes}/shop/Shop.class`).href, type: 1 }] });
  assert.match(await hover(gift), /Voucher/);

  const loading = once(events, "status loading");
  assert.equal(await send("workspace/executeCommand", { command: "jpta.reload" }), null);
  await loading;
  assert.match(await hover(gift), /Voucher/);
});

test("a long report holds up nothing, and leaves its analysis usable when cancelled", async (t) => {
  const { connection, send, hover, run } = await start(t);
  const short = { arguments: ["--report", "calls", "--query", "Shop.main:item"] };
  const expected = (await send("jpta/query", short)).results;
  const cancellation = new rpc.CancellationTokenSource();
  const begun = new Promise((resolve) => connection.onProgress(new rpc.ProgressType(), "long", resolve));
  const long = send("jpta/query", { arguments: ["--check", "--in", "java.util.*"], workDoneToken: "long" }, cancellation.token);
  assert.equal((await begun).kind, "begin");
  assert.match(await hover(gift), /Voucher/);
  assert.equal((await run("jpta.allocationSites", item)).items.length, 2);
  cancellation.cancel();
  await assert.rejects(long, { code: -32800 });
  assert.deepEqual((await send("jpta/query", short)).results, expected);
});

test("a client without a plugin is offered the places", async (t) => {
  const { connection, run } = await start(t, {}, { window: { showDocument: { support: true } } });
  connection.onRequest("window/showMessageRequest", ({ actions }) => actions.find(({ title }) => /Apple/.test(title)));
  const opened = new Promise((resolve) => connection.onRequest("window/showDocument", (params) => (resolve(params), { success: true })));
  await run("jpta.allocationSites", item);
  assert.equal(fileURLToPath((await opened).uri), source("Orchard"));
});

test("settings can change", async (t) => {
  const { connection, send, hover } = await start(t, { classes: ["nowhere"] });
  await assert.rejects(send("jpta/query", { queries: [] }), /no classes in .*nowhere/);
  await connection.sendNotification("workspace/didChangeConfiguration", { settings: { jpta: { timeout: 0 } } });
  assert.match(await hover(item), /field-based/);
});

test("settings move the boundary, and name a bad model file", async (t) => {
  const { connection, send } = await start(t, { libraryCode: "summarised", maxTime: 600, maxMemory: "1T" });
  const { results } = await send("jpta/query", { arguments: ["--why-in-scope", "Cart.add"] });
  assert.deepEqual(results[0].methods[0].chain.map((step) => step.method), ["main", "add"]);
  const fresh = await start(t, { models: ["absent.model"] });
  await assert.rejects(fresh.send("jpta/query", { queries: [] }), /absent\.model/);
  await connection.sendNotification("workspace/didChangeConfiguration", { settings: { jpta: { application: ["shop.Shop"] } } });
  const applicationClasses = async () => (await send("jpta/query", { queries: [] })).results[0].application_classes;
  while ((await applicationClasses()) !== 1) await new Promise((resolve) => setTimeout(resolve, 50));
});

test("Neovim", () => {
  const words = ["--headless", "--clean", "-n", source("Shop"), "-S", `${here}/neovim.lua`, "-c", "qa!"];
  const { stderr } = spawnSync("nvim", words, { cwd: root, encoding: "utf8", env: { ...process.env, XDG_CACHE_HOME: root, XDG_STATE_HOME: root } });
  assert.match(stderr, /`gift` may point to 1 object[^]*jpta: gift may point to 1 object/);
});

test("it notices new classes by itself, and outlasts half-written ones", async (t) => {
  const { events, hover } = await start(t);
  assert.doesNotMatch(await hover(gift), /newer/);
  fs.writeFileSync(source("Shop"), fs.readFileSync(source("Shop"), "utf8").replace("Voucher(500)", "Apple()"));
  assert.match(await hover(gift), /Voucher[^]*source is newer than its class/);
  const until = async (pattern) => {
    while (!pattern.test(await hover(gift))) await Promise.race([once(events, "status ready"), new Promise((r) => setTimeout(r, 200))]);
  };
  fs.truncateSync(`${root}/target/classes/shop/Shop.class`, 100);
  await until(/Voucher[^]*not fully written/);
  compile(source("Shop"));
  await until(/Apple/);
  assert.doesNotMatch(await hover(gift), /Voucher|newer|earlier/);
});
