/** The JVM's instructions (JVMS 6.5), as far as it takes to step over them and to follow the operand stack. */

export const ALOAD_0 = 42;
export const DUP = 89;
export const SWAP = 95;
export const IINC = 132;
export const TABLESWITCH = 170;
export const LOOKUPSWITCH = 171;
export const GETSTATIC = 178;
export const PUTSTATIC = 179;
export const GETFIELD = 180;
export const PUTFIELD = 181;
export const INVOKEVIRTUAL = 182;
export const INVOKESPECIAL = 183;
export const INVOKESTATIC = 184;
export const INVOKEDYNAMIC = 186;
export const WIDE = 196;
export const MULTIANEWARRAY = 197;

export interface Instruction {
  /** With its operands. */
  length: number;
  /** Slots of the stack; a long or a double takes two. */
  pops: number;
  pushes: number;
  /** Its operand is the offset of another instruction. */
  jumps: boolean;
  /** The next instruction is not reached from it. */
  stops: boolean;
  /** Its part in the shape of an accessor: see bytecode.ts. */
  letter: string;
}

/** In each row: the opcodes, their length, the slots popped and pushed, and the letter. */
const ROWS: [opcodes: string, length: number, pops: number, pushes: number, letter?: string][] = [
  ["0", 1, 0, 0, ""],
  ["1", 1, 0, 1, "o"],
  ["2-8 11-13 26 28-29 34 36-37 44-45", 1, 0, 1],
  ["9-10 14-15 30 32-33 38 40-41", 1, 0, 2],
  ["16 21 23 25", 2, 0, 1],
  ["17", 3, 0, 1],
  ["18", 2, 0, 1, "L"],
  ["19", 3, 0, 1, "L"],
  ["20", 3, 0, 2],
  ["22 24", 2, 0, 2],
  ["27 35 43", 1, 0, 1, "P"],
  ["31 39", 1, 0, 2, "P"],
  ["42", 1, 0, 1, "T"],
  ["46 48 50-53 96 98 100 102 104 106 108 110 112 114 120 122 124 126 128 130 149-150", 1, 2, 1],
  ["47 49 117 119", 1, 2, 2],
  ["54 56 58", 2, 1, 0],
  ["55 57", 2, 2, 0],
  ["59-62 67-70 194-195", 1, 1, 0],
  ["75-78", 1, 1, 0, "o"],
  ["63-66 71-74 88", 1, 2, 0],
  ["79 81 83-86", 1, 3, 0],
  ["80 82", 1, 4, 0],
  ["87", 1, 1, 0, "p"],
  ["89", 1, 0, 0, "D"],
  ["90-95 170-171 196", 1, 0, 0],
  ["97 99 101 103 105 107 109 111 113 115 127 129 131", 1, 4, 2],
  ["116 118 190", 1, 1, 1],
  ["121 123 125", 1, 3, 2],
  ["132 178-179 182-184", 3, 0, 0],
  ["133 135 140-141", 1, 1, 2, ""],
  ["134 139 145-147", 1, 1, 1, ""],
  ["136-137 142 144", 1, 2, 1, ""],
  ["138 143", 1, 2, 2, ""],
  ["148 151-152", 1, 4, 1],
  ["153-158", 3, 1, 0],
  ["159-166", 3, 2, 0],
  ["167", 3, 0, 0, "o"],
  ["168", 3, 0, 0],
  ["169", 2, 0, 0],
  ["172-176", 1, 0, 0, "R"],
  ["177", 1, 0, 0, "V"],
  ["180", 3, 0, 0, "G"],
  ["181", 3, 0, 0, "S"],
  ["185-186 200-201", 5, 0, 0],
  ["187", 3, 0, 1, "W"],
  ["188", 2, 1, 1],
  ["189 193", 3, 1, 1],
  ["191", 1, 1, 0, "X"],
  ["192", 3, 0, 0, ""],
  ["197", 4, 0, 1],
  ["198", 3, 1, 0, "n"],
  ["199", 3, 1, 0, "N"],
];

/** By opcode. */
export const INSTRUCTIONS: Instruction[] = [];
for (const [opcodes, length, pops, pushes, letter = "?"] of ROWS) {
  for (const range of opcodes.split(" ")) {
    const [first = 0, last = first] = range.split("-").map(Number);
    for (let opcode = first; opcode <= last; opcode++) {
      const jumps = (opcode >= 153 && opcode <= 168) || opcode === 198 || opcode === 199;
      const stops = (opcode >= 169 && opcode <= 177) || opcode === 167 || opcode === 191 || opcode === 200;
      INSTRUCTIONS[opcode] = { length, pops, pushes, jumps, stops, letter };
    }
  }
}
