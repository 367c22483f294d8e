export type FileKind = 'project' | 'part' | 'drawing' | 'program' | 'tools' | 'post' | 'points';

/** Controls for what is named in the model, and can be chosen from a list or picked in the view. */
export type Reference =
  | 'plane'
  | 'face'
  | 'faces'
  | 'edges'
  | 'axis'
  | 'sketch'
  | 'sketches'
  | 'curve'
  | 'curves'
  | 'surface'
  | 'surfaces'
  | 'cloud'
  | 'scan'
  | 'model'
  | 'regions'
  | 'line'
  | 'features';

export type Control =
  | Reference
  | 'number'
  /** A fixed count of numbers side by side. */
  | 'numbers'
  /** Rows of numbers. */
  | 'table'
  | 'choice'
  | 'switch'
  | 'text'
  | 'body'
  | 'bodies'
  | 'file';

export interface Choice {
  readonly value: string;
  readonly label: string;
}

/** One value of a schema, as a form shows it. */
export interface Field {
  readonly key: string;
  readonly control: Control;
  readonly label: string;
  readonly help?: string;
  readonly optional?: boolean;
  /** What is used when it is left empty. */
  readonly usual?: unknown;
  readonly unit?: string;
  /** Whether an expression is kept, or only its value. */
  readonly keepsExpression?: boolean;
  readonly least?: number;
  readonly most?: number;
  /** The names of numbers that stand side by side. */
  readonly axes?: readonly string[];
  /** The fewest rows or bodies. */
  readonly fewest?: number;
  /** And the most. */
  readonly longest?: number;
  /** Whether rows may be added and removed. */
  readonly grows?: boolean;
  readonly choices?: readonly Choice[];
  /** It matters only while each of these other fields has one of some values. */
  readonly shownIf?: Readonly<Record<string, readonly string[]>>;
}

export interface Form {
  readonly title: string;
  readonly help?: string;
  readonly fields: readonly Field[];
  /** Those of one group stand together in menus. */
  readonly group?: string;
  /** For an operation: the fields of the `picks` form that it takes, and the kinds of tool, the best first. */
  readonly picks?: readonly string[];
  readonly kinds?: readonly string[];
  /** The commands that add one, each with its first values. */
  readonly offers: readonly { readonly title: string; readonly values: object }[];
}

/** Everything that can be added to a project, made from its schemas. */
export interface Catalogue {
  readonly features: Readonly<Record<string, Form>>;
  readonly operations: Readonly<Record<string, Form>>;
  readonly forms: Readonly<
    Record<
      | 'model'
      | 'setup'
      | 'machine'
      | 'feeds'
      | 'tool'
      | 'picks'
      | 'material'
      | 'component'
      | 'member'
      | 'mate'
      | 'load'
      | 'heat',
      Form
    >
  >;
  readonly extensions: Readonly<Record<FileKind | 'export', readonly string[]>>;
}
