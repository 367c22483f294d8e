export interface ElementNeeds {
  /** How many main lines and sections it takes. */
  readonly mains: number;
  readonly sections: number;
  /** What else it must be given. An `end` is a place of two or three numbers. */
  readonly extra?: 'sweep' | 'side' | 'length' | 'end';
  readonly title: string;
}

/** A G element is a height over a plan. An F element also has parameter lines for a tool to follow. */
export const ELEMENTS = {
  GDRW: { mains: 1, sections: 1, title: 'A section drawn along a profile' },
  GTWI: { mains: 1, sections: 2, title: 'Two sections along a profile' },
  GDOM: { mains: 1, sections: 2, title: 'A dome on an outline' },
  GSPN: { mains: 0, sections: 1, extra: 'sweep', title: 'A section spun about Z' },
  GTUN: { mains: 0, sections: 1, extra: 'side', title: 'A half turn about X' },
  GSTR: { mains: 0, sections: 1, extra: 'length', title: 'A section pushed along X' },
  GLFT: { mains: 0, sections: 1, extra: 'length', title: 'An outline lifted' },
  FROT: { mains: 0, sections: 2, extra: 'end', title: 'Two sections about Z' },
  FSID: { mains: 1, sections: 1, title: 'A section square to a path' },
  FSAL: { mains: 1, sections: 1, title: 'A section parallel along a path' },
  FVID: { mains: 1, sections: 2, title: 'Two sections square to a path' },
  FVAL: { mains: 1, sections: 2, title: 'Two sections parallel along a path' },
  FPIN: { mains: 2, sections: 1, extra: 'end', title: 'A section stretched between rails' },
  FCIR: { mains: 2, sections: 1, title: 'A section scaled between rails' },
  FPAT: { mains: 2, sections: 2, extra: 'end', title: 'A patch within four curves' },
} as const satisfies Record<string, ElementNeeds>;

export type ElementKind = keyof typeof ELEMENTS;

export const ELEMENT_KINDS = Object.keys(ELEMENTS) as ElementKind[];

export function needsOf(kind: ElementKind): ElementNeeds {
  return ELEMENTS[kind];
}

export function hasFlow(kind: ElementKind): boolean {
  return kind.startsWith('F');
}
