// Grbl's numbered errors and alarms, with grblHAL's after them: what happened, and what to do.

const CORRECT = 'Correct the line, or post the program for Grbl.';

const ERRORS: Readonly<Record<number, string>> = {
  1: `a word does not start with a letter. ${CORRECT}`,
  2: `a number is missing or malformed. ${CORRECT}`,
  3: 'it does not know that $ command. Send $ for a list.',
  4: 'a value is negative where it cannot be. Give a positive one.',
  5: 'homing is turned off. Fit home switches, and set $22 to 1.',
  6: 'the step pulse is too short. Give at least 3 microseconds.',
  7: 'its stored settings were unreadable, and are back at their defaults. Enter them again before moving.',
  8: 'that is only allowed at rest. Wait until it is idle.',
  9: 'it is locked by an alarm, or is jogging. Home or unlock it, or wait for the jog to end.',
  10: 'soft limits need homing. Set $22 to 1 first.',
  11: 'the line is too long. Use fewer decimals or words.',
  12: 'that would need more steps a second than it can make. Lower the speed or the microstepping.',
  13: 'the safety door is open. Close it.',
  14: 'the text is too long to store. Shorten it.',
  15: 'the jog would pass the end of travel. Jog less far, or the other way.',
  16: 'the jog is malformed. Give only axes, F, G20, G21, G53, G90 and G91.',
  17: 'laser mode needs a spindle with speed control. Leave $32 at 0.',
  18: 'its reset or emergency stop is pressed. Release it.',
  19: 'a value must be above zero. Give a larger one.',
  20: `it does not support a code on the line. ${CORRECT}`,
  21: `two codes on the line contradict each other. ${CORRECT}`,
  22: 'no feed rate is set. Add an F word.',
  23: `a code on the line must be a whole number. ${CORRECT}`,
  24: 'two codes on the line both want its X, Y and Z. Give each its own line.',
  25: `a word is given twice. ${CORRECT}`,
  26: `a code on the line needs X, Y or Z. ${CORRECT}`,
  27: 'the line number is too large. Post without line numbers.',
  28: `a code on the line lacks its P or L. ${CORRECT}`,
  29: 'it has no such work offset. Use G54 to G59.',
  30: 'G53 needs G0 or G1. Add one.',
  31: 'the line has X, Y or Z while G80 is active. Add G0 or G1.',
  32: `the arc has no end in its plane. ${CORRECT}`,
  33: "the arc's ends are not equally far from its centre, or the move goes nowhere. Post with more decimals.",
  34: "the arc's radius cannot span its ends. Post arcs with I and J.",
  35: `the arc has no centre in its plane. ${CORRECT}`,
  36: `nothing on the line uses one of its words. ${CORRECT}`,
  37: 'a tool length offset applies to Z alone. Leave X and Y out.',
  38: 'the tool number is too high. Use a lower one.',
  39: `a value is out of range. ${CORRECT}`,
  40: 'a tool change is not finished. Finish it, or press Stop.',
  41: 'that move needs the spindle running. Start it.',
  42: 'that code needs another plane. Select G18.',
  43: "the feed is above the machine's fastest. Lower it.",
  44: "the speed is outside the spindle's range. Change S.",
  45: 'a limit switch is pressed. Home the machine, or move it off the switch.',
  46: 'it must be homed first. Home it.',
  47: 'the tool in the spindle is not known. Set it with M61.',
  48: `two words on the line conflict. ${CORRECT}`,
  49: 'its self-test failed. Switch it off and on.',
  50: 'the emergency stop is pressed. Release it, then unlock.',
  51: 'a motor driver reports a fault. Check the drivers.',
  52: "the value is outside that setting's range. Give another.",
  53: 'that setting is not available on this board. Leave it.',
};

const HOME_AGAIN = 'Its position may be lost: home it, or unlock it and set zero again.';

const ALARMS: Readonly<Record<number, string>> = {
  1: `a limit switch was hit. ${HOME_AGAIN}`,
  2: 'a move would have passed the end of travel, and was not made. Its position is kept: unlock it, and check work zero.',
  3: `it was reset while moving. ${HOME_AGAIN}`,
  4: 'the probe was already touching. Check its wires and lift the tool, then unlock.',
  5: 'the probe touched nothing. Check its clip and start nearer, then unlock.',
  6: 'homing was interrupted. Home it again.',
  7: 'the door opened during homing. Close it, and home again.',
  8: 'a home switch stayed pressed after backing off. Check the switch, or raise $27.',
  9: 'homing found no switch. Check the switches, and the travel in $130 to $132.',
};

/** Above 9 the three firmwares number their alarms differently. */
const HAL_ALARMS: Readonly<Record<number, string>> = {
  10: `the emergency stop is pressed. Release it. ${HOME_AGAIN}`,
  11: 'it must be homed before it moves. Home it.',
  12: 'a limit switch is pressed. Move the axis off it.',
  13: 'the probe touched while it was not probing. Lift the tool, then unlock.',
  14: 'the spindle did not reach its speed. Check its drive, then unlock.',
  15: 'the second switch of a ganged axis was not found. Check it, and home again.',
  16: 'its self-test failed. Switch it off and on.',
  17: `a motor driver reports a fault. Check the drivers. ${HOME_AGAIN}`,
};

const LOOK_UP = "the firmware's manual says what that number means.";

/** `code` is a number, or FluidNC's own words. */
export function explainError(code: string): string {
  return `the controller answered error:${code}: ${ERRORS[Number(code)] ?? LOOK_UP}`;
}

export function explainAlarm(code: number, firmware: string): string {
  const known = ALARMS[code] ?? (firmware === 'grblHAL' ? HAL_ALARMS[code] : undefined);
  return `the controller raised ALARM:${code}: ${known ?? `${LOOK_UP} ${HOME_AGAIN}`}`;
}

export function alarmKeepsPosition(code: number): boolean {
  return [2, 4, 5].includes(code);
}
