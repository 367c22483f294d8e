import path from 'node:path';
import { isMouldProgram, readMould } from '../../cam/project/mould/mould-files.js';
import {
  FORMAT_VERSION,
  parseProject,
  type Project,
  projectSchema,
  projectText,
} from '../../cam/project/project.js';
import { InputError, withPlace } from '../../kernel/errors/input-error.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import { decodeText } from '../../kernel/formats/text/encoding.js';
import { LARGEST_FILE_BYTES } from '../../kernel/formats/text/text.js';
import type { Feature } from '../../kernel/model/model.js';
import type { DocumentState } from '../api/api.js';
import type { Attachments } from './attachments.js';
import type { Draft } from './autosave.js';

/** Base64 makes four bytes of three, and the project must still be small enough to open. */
export const MAX_EMBEDDED_BYTES = 0.7 * LARGEST_FILE_BYTES;

type Import = Extract<Feature, { file: string }>;

/** Finds an import that a project names by path. With `file`, it stays a link when saved. */
export type FindImport = (name: string) => { bytes: Uint8Array; file?: string } | undefined;

/** The project being edited. Its imports hold the digests of attachments in place of their bytes. */
export class Document {
  /** The project as it was last opened or saved; nothing for recovered work. */
  private kept?: string;

  constructor(
    public draft: Draft,
    private readonly attachments: Attachments,
  ) {}

  static empty(name: string, attachments: Attachments): Document {
    const project = projectSchema.parse({ formatVersion: FORMAT_VERSION, features: [] });
    return new Document({ project, name, links: {} }, attachments).savedAs(name);
  }

  static read(
    name: string,
    bytes: Uint8Array,
    find: FindImport,
    attachments: Attachments,
  ): Document {
    const saved = withPlace(name, () =>
      isMouldProgram(name, bytes) ? readMould(bytes).project : parseProject(decodeText(bytes)),
    );
    const links: Draft['links'] = {};
    const project = withImports({ ...saved, formatVersion: FORMAT_VERSION }, (feature) => {
      const found: ReturnType<FindImport> =
        feature.data === undefined
          ? find(feature.file)
          : { bytes: Buffer.from(feature.data, 'base64') };
      if (!found) return feature;
      const data = attachments.add(found.bytes);
      if (found.file) links[data] = found.file;
      return { ...feature, data };
    });
    return new Document(
      { project: projectSchema.parse(project), name, links },
      attachments,
    ).savedAs(name);
  }

  get state(): DocumentState {
    const { project, name, file } = this.draft;
    return { project, name, file, unsaved: JSON.stringify(project) !== this.kept };
  }

  /** A project that could not be opened again is refused here, long before it could be saved. */
  edit(project: Project): void {
    this.draft = { ...this.draft, project: parseSettings(projectSchema, project) };
  }

  /** The file's text. Links are kept only if its folder is known, and can reach them. */
  text(folder?: string): string {
    let embedded = 0;
    const project = withImports(this.draft.project, ({ data, ...feature }) => {
      if (data === undefined) return feature;
      const link = this.draft.links[data] as string | undefined;
      const relative = link && folder && path.relative(folder, link);
      if (relative && !path.isAbsolute(relative))
        return { ...feature, file: relative.split(path.sep).join('/') };
      const bytes = this.attachments.read(data);
      embedded += bytes.length;
      if (embedded > MAX_EMBEDDED_BYTES) {
        throw new InputError(
          `the imports are over ${MAX_EMBEDDED_BYTES / 2 ** 20} MB together. Remove one, then save.`,
        );
      }
      return { ...feature, data: Buffer.from(bytes).toString('base64') };
    });
    return projectText(project);
  }

  /** `written` is the project that went into the file, which an edit may since have replaced. */
  savedAs(fileName: string, file?: string, written = this.draft.project): this {
    this.draft = {
      ...this.draft,
      name: path.basename(fileName).replace(/\.(kezuri|mou?ld|mld)$/i, ''),
      file,
    };
    this.kept = JSON.stringify(written);
    return this;
  }
}

function withImports(project: Project, change: (feature: Import) => Import): Project {
  return {
    ...project,
    features: project.features.map((feature) => ('file' in feature ? change(feature) : feature)),
  };
}
