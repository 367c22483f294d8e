import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { writeMesh } from '../../kernel/index.js';
import { scratchFolder } from './outside.js';
import { serve } from './server.js';
import { connectTo } from './services.js';

/** Writes text, or a mesh in the format of its name, by default to a folder of its own. */
export function fileOf(name, content, folder = scratchFolder()) {
  const file = path.join(folder, name);
  fs.writeFileSync(file, content.positions ? writeMesh(name, content) : content);
  return file;
}

export function projectFile(project) {
  return fileOf('part.kezuri', JSON.stringify({ formatVersion: 2, ...project }));
}

/** `kezuri serve`, until the test ends. */
export async function serving(files = [], home = scratchFolder()) {
  const server = await serve(home, files);
  onTestFinished(() => server.stop());
  return Object.assign(server, { home });
}

/** The services with a project open, if one is named. */
export async function openServices(file, home) {
  const server = await serving(file ? [file] : [], home);
  const client = await connectTo(server);
  const opened = file && (await client.api.openProject(client.waiting[0].ticket, []));
  return { ...client, server, project: opened?.project };
}

export function eventually(read) {
  return expect.poll(read, { timeout: 60_000 });
}
