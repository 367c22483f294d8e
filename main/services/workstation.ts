import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Project } from '../../cam/project/project.js';
import type { Api, Chosen, Client } from '../api/api.js';
import type { FileKind } from '../api/forms.js';
import { Cancelled, type Channel, connect, type Remote } from '../api/rpc.js';
import { holdOffSleep } from '../machine/awake.js';
import { LibraryFile } from '../project/library-file.js';
import { SettingsFile } from '../project/settings-file.js';
import type { CamJobs } from '../workers/cam-jobs.js';
import type { KernelJobs } from '../workers/kernel-jobs.js';
import { Supervised } from '../workers/supervised.js';
import { catalogue, EXTENSIONS } from './catalogue.js';
import { Documents } from './documents.js';
import { examples } from './examples.js';
import type { FileFilter, Host } from './host.js';
import { libraryApi } from './library-api.js';
import { Machining } from './machining.js';
import { Operating } from './operating.js';
import { Outputs } from './outputs.js';
import { Tickets } from './tickets.js';

const KIND_NAMES: Readonly<Record<FileKind, string>> = {
  project: 'Projects',
  part: 'Parts',
  points: 'Points',
  drawing: 'Drawings',
  program: 'G-code',
  tools: 'Lists of tools',
  post: 'Posts',
};

/** Everything behind the window. It outlives any one window, and serves the latest. */
export class Workstation {
  readonly documents: Documents;
  readonly operating: Operating;
  private readonly tickets = new Tickets();
  private readonly settings: SettingsFile;
  private readonly library: LibraryFile;
  private readonly outputs: Outputs;
  private readonly kernel: Supervised<KernelJobs>;
  private readonly cam: Supervised<CamJobs>;
  private readonly machining: Machining;
  private client?: Remote<Client>;
  /** Files that arrived before a window was ready for them. */
  private waiting?: Chosen[] = [];

  constructor(
    private readonly host: Host,
    dataFolder: string,
  ) {
    const { tickets } = this;
    const warn = (text: string): void => this.tell('warn', text);
    const settings = (this.settings = new SettingsFile(dataFolder));
    const outputs = (this.outputs = new Outputs(host.desktop, (name, bytes) =>
      this.tell('download', name, bytes),
    ));
    this.library = new LibraryFile(dataFolder);
    this.documents = new Documents({
      dataFolder,
      settings,
      tickets,
      outputs,
      warn,
      onChange: (state) => host.desktop?.showDocument(state),
    });
    this.kernel = this.supervise('kernel-process.js', [this.documents.autosave.attachments.folder]);
    this.cam = this.supervise('cam-process.js', [String(host.threads ?? Infinity)]);
    this.machining = new Machining(this.documents, this.kernel, this.cam, outputs);
    this.operating = new Operating({
      dataFolder,
      settings,
      outputs,
      warn,
      machining: this.machining,
      cam: this.cam,
      spawn: () => host.spawn(workerFile('machine-process.js'), [dataFolder]),
      holdOffSleep: host.desktop?.holdOffSleep ?? (() => holdOffSleep(warn)),
      show: (view) => this.tell('showStation', view),
    });
    host.desktop?.showTheme(settings.preferences.theme);
  }

  connect(channel: Channel): void {
    this.client?.$close(new Cancelled());
    this.client = connect<Client>(channel, this.api());
  }

  /** Files from the command line, the desktop or a drop. */
  openFiles(files: readonly string[]): void {
    const chosen = files.map((file) => this.tickets.forFile(file));
    if (this.waiting) this.waiting.push(...chosen);
    else this.tell('arrived', chosen);
  }

  tell<Name extends keyof Client>(name: Name, ...args: Parameters<Client[Name]>): void {
    // The window may be gone, and nothing here waits on it.
    this.client?.$callRaw({ method: name, args, event: true }).catch(() => undefined);
  }

  /** Settles when the machine, if there is one, has been stopped. */
  close(): Promise<void> {
    this.cancel();
    this.kernel.stop();
    this.cam.stop();
    this.documents.autosave.close();
    return this.operating.process.leave();
  }

  private cancel(): void {
    this.kernel.cancel();
    this.cam.cancel();
  }

  private supervise<Jobs extends object>(
    script: string,
    args: readonly string[],
  ): Supervised<Jobs> {
    return new Supervised<Jobs>(
      () => this.host.spawn(workerFile(script), args),
      () => this.tell('showActivity', this.kernel.activity ?? this.cam.activity),
    );
  }

  private api(): Api {
    const { documents, machining, tickets, settings, kernel } = this;
    const { desktop } = this.host;
    const open = (): Project => documents.current.draft.project;
    const redeemed = (all: readonly string[]): ReturnType<Tickets['redeem']>[] =>
      all.map((ticket) => tickets.redeem(ticket));
    return {
      ...this.operating.api(),
      ...libraryApi(this.library, tickets, this.outputs),
      start: async () => {
        const { waiting = [] } = this;
        this.waiting = undefined;
        // With something to show, the kernel loads while the window does.
        if (waiting.length > 0 || documents.state) kernel.start();
        return {
          catalogue: catalogue(),
          preferences: settings.preferences,
          machinePreferences: settings.machine,
          station: this.operating.process.view,
          document: documents.state,
          waiting,
        };
      },
      welcome: async () => ({
        examples: examples(tickets),
        recent: documents.recent(),
        recoverable: documents.autosave.recoverable(),
      }),
      setPreferences: async (preferences) => {
        desktop?.showTheme(preferences.theme);
        settings.preferences = preferences;
      },
      setMenus: async (menus) => desktop?.showMenus(menus),

      choose: async (kinds) =>
        ((await desktop?.chooseToOpen(filtersFor(kinds))) ?? []).map((file) =>
          tickets.forFile(file),
        ),
      upload: async (name, bytes) => tickets.forUpload(name, bytes),

      newProject: async (name) => documents.create(name),
      openProject: async (ticket, beside) =>
        documents.open(tickets.redeem(ticket), redeemed(beside)),
      closeProject: async () => documents.close(),
      recover: async (id) => documents.recover(id),
      discardRecovery: async (id) => documents.autosave.discard(id),
      attach: async (ticket) => documents.attach(tickets.redeem(ticket)),
      edit: async (project) => documents.edit(project),
      save: ({ as }) => documents.save(as),

      rebuild: async (request) => {
        const { project } = documents.current.draft;
        return kernel.run('Building', (jobs) => jobs.view(project, request));
      },
      assemble: (known) => kernel.run('Assembling', (jobs) => jobs.assemble(open(), known)),
      componentsOfFile: (feature) =>
        kernel.run('Reading', (jobs) => jobs.componentsOfFile(open(), feature)),
      clearance: (paths) => kernel.run('Measuring', (jobs) => jobs.clearance(open(), paths)),
      heat: (isTransient) => kernel.run('Heating', (jobs) => jobs.heat(open(), isTransient)),
      exportAssembly: (extension) =>
        this.export(extension, async (jobs, project, file) => {
          const { bytes, notes } = await jobs.exportAssembly(project, file);
          for (const note of notes) this.tell('warn', note);
          return bytes;
        }),
      compileMould: (text) => kernel.run('Solving', (jobs) => jobs.compile(text)),
      exportMould: () =>
        this.export('mould', async (_, { mouldProgram }) => Buffer.from(mouldProgram?.text ?? '')),
      remodel: async (feature) => {
        const { project } = documents.current.draft;
        return kernel.run('Modelling', (jobs) => jobs.remodel(project, feature));
      },
      dragSketch: async (sketch, drag) => {
        const { parameters } = documents.current.draft.project;
        return kernel.run('Solving', (jobs) => jobs.drag(sketch, parameters, drag));
      },
      projectEdge: async (sketch, edge) => {
        const { project } = documents.current.draft;
        return kernel.run('Projecting', (jobs) => jobs.shadow(project, sketch, edge));
      },
      exportBodies: (bodies, extension) =>
        this.export(extension, (jobs, project, file) => jobs.export(project, bodies, file)),
      exportPattern: (feature, extension) =>
        this.export(extension, (jobs, project, file) => jobs.pattern(project, feature, file)),
      exportDrawing: (subject, extension) =>
        this.export(extension, (jobs, project, file) => jobs.draw(project, subject, file)),

      suggestJob: async (setup) => machining.suggest(setup, this.library.read().tools),
      plan: (setup) => machining.plan(setup),
      savePrograms: (setup) => machining.save(setup),
      saveSheet: (setup) => machining.saveSheet(setup),
      openPrograms: async (all) => machining.open(redeemed(all)),
      checkPrograms: (given) => machining.check(given),
      seek: (run, position, whole) => machining.seek(run, position, whole),
      cancel: async () => this.cancel(),
    };
  }

  private async export(
    extension: string,
    write: (jobs: Remote<KernelJobs>, project: Project, file: string) => Promise<Uint8Array>,
  ): Promise<string[]> {
    const { project, name, file: own } = this.documents.current.draft;
    const outputs = await this.outputs.deliver({
      name,
      folder: own && path.dirname(own),
      filter: { name: extension.toUpperCase(), extensions: [extension] },
      contents: async (file) => [
        {
          file,
          content: await this.kernel.run('Exporting', (jobs) => write(jobs, project, file)),
        },
      ],
    });
    return outputs.map(({ file }) => file);
  }
}

function filtersFor(kinds: readonly FileKind[]): FileFilter[] {
  // Linux matches extensions by case, and CAD programs often write capitals.
  const extensions = kinds
    .flatMap((kind) => EXTENSIONS[kind])
    .flatMap((ending) => [ending, ending.toUpperCase()]);
  return [
    { name: kinds.map((kind) => KIND_NAMES[kind]).join(', '), extensions },
    { name: 'All files', extensions: ['*'] },
  ];
}

function workerFile(script: string): string {
  return fileURLToPath(new URL(`../workers/${script}`, import.meta.url));
}
