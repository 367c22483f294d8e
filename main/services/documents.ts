import path from 'node:path';
import type { Project } from '../../cam/project/project.js';
import { InputError } from '../../kernel/errors/input-error.js';
import { isDrawing } from '../../kernel/formats/drawings/drawing-files.js';
import { formatByName } from '../../kernel/formats/meshes/mesh-files.js';
import type { DocumentState, Welcome } from '../api/api.js';
import { readBytes, writeInFolder, writeWhole } from '../files/files.js';
import { Autosave } from '../project/autosave.js';
import { Document, type FindImport, MAX_EMBEDDED_BYTES } from '../project/document.js';
import { importPath, isProject } from '../project/project-file.js';
import type { SettingsFile } from '../project/settings-file.js';
import { EXTENSIONS } from './catalogue.js';
import type { Outputs } from './outputs.js';
import type { Source, Tickets } from './tickets.js';

interface Surroundings {
  readonly dataFolder: string;
  readonly settings: SettingsFile;
  readonly tickets: Tickets;
  readonly outputs: Outputs;
  warn(text: string): void;
  onChange(state: DocumentState | undefined): void;
}

/** Opens, edits and saves the one project that is open, and keeps each edit safe on disk. */
export class Documents {
  readonly autosave: Autosave;
  private document?: Document;
  /** A browser never says where a download went, so each is kept here too, for the recent list. */
  private readonly copies: string;

  constructor(private readonly around: Surroundings) {
    this.autosave = new Autosave(around.dataFolder);
    this.copies = path.join(around.dataFolder, 'copies');
  }

  get state(): DocumentState | undefined {
    return this.document?.state;
  }

  get current(): Document {
    if (this.document) return this.document;
    throw new InputError('no project is open. Open or start one.');
  }

  recent(): Welcome['recent'] {
    return this.around.settings.recent.map((file) => {
      const isCopy = path.dirname(file) === this.copies;
      return {
        ...this.around.tickets.forFile(file, isCopy),
        place: isCopy ? 'Copy of a download' : path.dirname(file),
      };
    });
  }

  create(name: string): DocumentState {
    return this.adopt(Document.empty(name, this.autosave.attachments));
  }

  open(source: Source, beside: readonly Source[]): DocumentState {
    const { name, bytes, file, isTemplate } = source;
    const document = Document.read(
      name,
      bytes,
      this.finderFor(source, beside),
      this.autosave.attachments,
    );
    if (file && !isTemplate) {
      // A mould program is never written over by the project that it opens as.
      if (isProject(name)) document.savedAs(name, file);
      this.tidily(() => this.around.settings.addRecent(file));
    }
    return this.adopt(document);
  }

  recover(id: string): DocumentState {
    return this.adopt(new Document(this.autosave.recover(id), this.autosave.attachments));
  }

  close(): void {
    this.document = undefined;
    this.autosave.forget();
    this.around.onChange(undefined);
  }

  attach({ name, bytes }: Source): string {
    if (bytes.length <= MAX_EMBEDDED_BYTES) return this.autosave.attachments.add(bytes);
    throw new InputError(
      `${name}: it is over ${MAX_EMBEDDED_BYTES / 2 ** 20} MB. Export a smaller file.`,
    );
  }

  edit(project: Project): DocumentState {
    this.current.edit(project);
    return this.adopt(this.current);
  }

  /** `as` is a name to suggest, and asks where to save even if the project has a file. */
  async save(as?: string): Promise<DocumentState | undefined> {
    const document = this.current;
    const { name, file } = document.draft;
    if (file && as === undefined) {
      writeWhole([{ file, content: document.text(path.dirname(file)) }]);
      return this.adopt(document.savedAs(file, file));
    }
    let written = document.draft.project;
    const [output] = await this.around.outputs.deliver({
      name: as ?? name,
      folder: file && path.dirname(file),
      filter: { name: 'Kezuri project', extensions: EXTENSIONS.project.slice(0, 1) },
      contents: (target) => {
        written = document.draft.project;
        return [
          {
            file: target,
            content: document.text(path.isAbsolute(target) ? path.dirname(target) : undefined),
          },
        ];
      },
    });
    if (!output) return undefined;
    const place = path.isAbsolute(output.file) ? output.file : undefined;
    const kept = place ?? path.join(this.copies, output.file);
    if (!place) writeInFolder(kept, output.content);
    this.tidily(() => this.around.settings.addRecent(kept));
    return this.adopt(document.savedAs(output.file, place, written));
  }

  private adopt(document: Document): DocumentState {
    this.document = document;
    const { state } = document;
    this.tidily(() =>
      state.unsaved ? this.autosave.keep(document.draft) : this.autosave.forget(),
    );
    this.around.onChange(state);
    return state;
  }

  /** Trouble in Kezuri's own folder is told, and stops no work. */
  private tidily(write: () => void): void {
    try {
      write();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.around.warn(`Autosave is not working, so save often. ${error.message}`);
    }
  }

  /** An import that cannot be read fails as a feature, and the rest of the project still opens. */
  private finderFor({ file, isTemplate }: Source, beside: readonly Source[]): FindImport {
    return (name) => {
      const given = beside.find((source) => source.name === path.win32.basename(name));
      if (!file || path.dirname(file) === this.copies) return given && { bytes: given.bytes };
      // A project from a stranger may name parts and drawings, and no other file of the user's.
      if (!formatByName(name) && !isDrawing(name)) return undefined;
      const target = importPath(file, name);

      try {
        return { bytes: readBytes(target), file: isTemplate ? undefined : target };
      } catch (error) {
        if (error instanceof InputError) return undefined;
        throw error;
      }
    };
  }
}
