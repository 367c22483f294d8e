import { z } from 'zod';
import { LINE_PRESETS } from '../api/line-presets.js';
import {
  CORNERS,
  HASTES,
  type LineSettings,
  type MachinePreferences,
  type Plate,
  VIRTUAL_PORT,
} from '../api/machine.js';

export const GRBL_BAUD = 115_200;

export const baudSchema = z.int().min(50).max(4_000_000);

export const lineSchema: z.ZodType<LineSettings> = z.object({
  baud: baudSchema,
  dataBits: z.literal([7, 8]),
  parity: z.enum(['none', 'even', 'odd']),
  stopBits: z.literal([1, 2]),
  flow: z.enum(['xonxoff', 'rtscts', 'none']),
  lineEnd: z.enum(['lf', 'crlf', 'cr', 'lfcrcr']),
  waitForXon: z.boolean(),
  piece: z.int().min(1).max(256),
  linePause: z.number().min(0).max(10_000),
});

export const DEFAULT_PLATE: Plate = {
  thickness: 10,
  wall: 10,
  toolDiameter: 6,
  reach: 20,
  corner: 'front-left',
};

export const plateSchema: z.ZodType<Plate> = z.object({
  thickness: z.number().min(0).max(200),
  wall: z.number().min(0).max(200),
  toolDiameter: z.number().positive().max(200),
  reach: z.number().min(1).max(200),
  corner: z.enum(CORNERS),
});

const shape = {
  controller: z.enum(['grbl', 'dnc']),
  port: z.string().max(500),
  baud: baudSchema,
  haste: z.literal(HASTES).default(1),
  line: lineSchema,
  plate: plateSchema,
  macros: z.array(z.object({ name: z.string().max(100), text: z.string().max(100_000) })).max(200),
};

export const machinePreferencesSchema: z.ZodType<MachinePreferences> = z.object(shape);

/** When preferences are read back, one that is damaged falls back by itself. */
export const savedMachinePreferences: z.ZodType<MachinePreferences> = z.preprocess(
  (saved) => ({ ...(saved as object | undefined) }),
  z.object({
    controller: shape.controller.catch('grbl'),
    port: shape.port.catch(VIRTUAL_PORT),
    baud: shape.baud.catch(GRBL_BAUD),
    haste: shape.haste.catch(1),
    line: shape.line.catch(LINE_PRESETS.fanuc),
    plate: shape.plate.catch(DEFAULT_PLATE),
    macros: shape.macros.catch([]),
  }),
);
