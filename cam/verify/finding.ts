export type FindingKind =
  | 'gouge'
  | 'rapid-in-stock'
  | 'shank'
  | 'holder'
  | 'fixture'
  | 'travel'
  | 'spindle-off'
  | 'program';

export interface Finding {
  readonly kind: FindingKind;
  /** Lines count from 1, in the file. */
  readonly line: number;
  /** How far the fault goes, in millimetres. */
  readonly depth?: number;
  readonly message: string;
  /** The program's name, when a job has several. */
  readonly file?: string;
}

/** Of each kind, only this many lines are reported. */
export const MAX_FINDINGS = 1000;

/** Keeps the deepest finding of each kind on each line. */
export class Findings {
  private readonly byKind = new Map<FindingKind, Map<number, Finding>>();

  /** Whether `add` would take a finding of this kind on this line. */
  wants(kind: FindingKind, line: number): boolean {
    const lines = this.byKind.get(kind);
    return !lines || lines.size < MAX_FINDINGS || lines.has(line);
  }

  add(finding: Finding): void {
    const { kind, line, depth = 0 } = finding;
    if (!this.wants(kind, line)) return;
    const lines = this.byKind.get(kind) ?? new Map<number, Finding>();
    this.byKind.set(kind, lines);
    if (depth > (lines.get(line)?.depth ?? -1)) lines.set(line, finding);
  }

  inOrder(): Finding[] {
    const kinds = [...this.byKind.keys()].sort();
    const all = kinds.flatMap((kind) => [...(this.byKind.get(kind)?.values() ?? [])]);
    return all.sort((a, b) => a.line - b.line);
  }
}

export function measured(kind: FindingKind, line: number, depth: number, what: string): Finding {
  const rounded = Number(depth.toFixed(4));
  return { kind, line, depth: rounded, message: `${what} by ${Number(depth.toFixed(3))} mm` };
}
