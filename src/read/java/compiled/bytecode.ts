/**
 * Finds what a method's code does with the fields of `this`. The code is spelt as a letter for each instruction:
 * T this, P the parameter, G get a field, S set one, R return a value, V return, L a literal, D dup, p pop, W new,
 * I a constructor, X throw, N and n a test for null, K a library's null check, U Kotlin's `lateinit` error,
 * o other plumbing, and ? the rest. Casts and boxing have no letter.
 */
import type { ElementOrder } from "../../../model/graph/vocabulary.js";
import { orderOf } from "../element-order.js";
import { type BodyFacts, type ComparisonFacts, directBody, type JavaType, nameOf } from "../java-class.js";
import { isPrimitive, isWrapper } from "../jdk.js";
import { type ClassBytes, MalformedClass } from "./class-bytes.js";
import * as op from "./opcodes.js";
import { fieldType, methodSignature } from "./signatures.js";

const GETTER = /^(?:TGR|TG[^?GS]*U[^?GS]*)$/;
const SETTER = /^(?:PNWDL?IX|PL?Kp?)?TP(?:L?K)?S(?:V|TR)$/;
const LONGEST_SHAPE = 32;

/** The operand stack, top first: for each slot, whether it holds `this`. Branches share what lies below. */
interface Stack {
  isThis: boolean;
  below: Stack | undefined;
}

/** Reads the `Code` attribute at the cursor. */
export function readBodyFacts(input: ClassBytes, parameterCount: number): BodyFacts {
  input.at += 4;
  const end = input.attributeEnd();
  const start = input.at;
  const plain = plainAccessorField(input, start, end - start, parameterCount);
  if (plain) return directBody(input.memberName(plain));
  const walk = new CodeWalk(input, start, end);
  const isDirect = (parameterCount === 0 ? GETTER : SETTER).test(walk.shape);
  return { uses: [...walk.uses], isDirect, isBoxed: isDirect && walk.isBoxed };
}

/** Reads the `Code` attribute at the cursor, as that of `equals` or `hashCode`. */
export function readComparisonFacts(input: ClassBytes): ComparisonFacts {
  input.at += 4;
  const end = input.attributeEnd();
  const { uses, writes, calls, readsOfOthers, callsSuperEquals, asksOthersClass } = new CodeWalk(input, input.at, end);
  return { uses: [...uses], writes, calls, readsOfOthers, callsSuperEquals, asksOthersClass };
}

/** Reads the `Code` attribute at the cursor, as that of a constructor. */
export function readOrders(input: ClassBytes): [string, ElementOrder][] {
  input.at += 4;
  const end = input.attributeEnd();
  return new CodeWalk(input, input.at, end).orders;
}

/** The field of the two sequences that nearly every accessor is compiled to. */
function plainAccessorField(input: ClassBytes, start: number, length: number, parameterCount: number): number {
  if (length !== 5 + parameterCount || input.u1At(start) !== op.ALOAD_0) return 0;
  const second = input.u1At(start + 1);
  if (parameterCount === 0) return second === op.GETFIELD ? input.u2At(start + 2) : 0;
  const isSetter = op.INSTRUCTIONS[second]?.letter === "P" && input.u1At(start + 2) === op.PUTFIELD;
  return isSetter ? input.u2At(start + 3) : 0;
}

class CodeWalk {
  readonly uses = new Set<string>();
  readonly writes: string[] = [];
  readonly calls: string[] = [];
  readonly readsOfOthers: string[] = [];
  /** The fields that it gives a new set or map with an order. */
  readonly orders: [string, ElementOrder][] = [];
  callsSuperEquals = false;
  asksOthersClass = false;
  shape = "";
  isBoxed = false;
  private stack: Stack | undefined;
  /** Of the collection that the last instruction made. */
  private order: ElementOrder | undefined;
  private readonly atTargets = new Map<number, Stack | undefined>();

  constructor(
    private readonly input: ClassBytes,
    private readonly start: number,
    end: number,
  ) {
    for (let at = start; at < end; ) at = this.step(at);
  }

  /** Follows the instruction at `at`, and gives the offset of the next. */
  private step(at: number): number {
    const opcode = this.input.u1At(at);
    const instruction = op.INSTRUCTIONS[opcode];
    if (!instruction) throw new MalformedClass(`a method has the unknown instruction ${opcode}`);
    let { letter } = instruction;
    let next = at + instruction.length;
    this.pop(instruction.pops);
    this.push(instruction.pushes, opcode === op.ALOAD_0);
    if (opcode >= op.GETSTATIC && opcode <= op.PUTFIELD) this.accessField(opcode, this.input.u2At(at + 1));
    else if (opcode >= op.INVOKEVIRTUAL && opcode <= op.INVOKEDYNAMIC)
      letter = this.call(opcode, this.input.u2At(at + 1));
    else if (opcode >= op.DUP && opcode <= op.SWAP) this.shuffle(opcode);
    else if (opcode === op.TABLESWITCH || opcode === op.LOOKUPSWITCH) next = this.followSwitch(opcode, at);
    else if (opcode === op.WIDE) next = this.followWide(at);
    else if (opcode === op.MULTIANEWARRAY) this.replace(this.input.u1At(at + 3) + 1, 1);
    if (letter !== "I" && letter !== "") this.order = undefined;
    if (instruction.jumps) this.atTargets.set(at + ((this.input.u2At(at + 1) << 16) >> 16), this.stack);
    if (instruction.stops) this.stack = this.atTargets.get(next);
    if (this.shape.length < LONGEST_SHAPE) this.shape += letter;
    else this.shape = "?".repeat(LONGEST_SHAPE);
    return next;
  }

  private accessField(opcode: number, field: number): void {
    const size = slotsOf(fieldType(this.input.memberDescriptor(field)));
    const isWrite = opcode === op.PUTFIELD || opcode === op.PUTSTATIC;
    if (isWrite) this.pop(size);
    if (opcode >= op.GETFIELD) {
      const name = this.input.memberName(field);
      if (this.stack?.isThis) this.uses.add(name);
      else if (!isWrite) this.readsOfOthers.push(name);
      if (this.stack?.isThis && isWrite) this.writes.push(name);
      if (this.stack?.isThis && isWrite && this.order) this.orders.push([name, this.order]);
      this.pop(1);
    }
    if (!isWrite) this.push(size);
  }

  private call(opcode: number, method: number): string {
    const { parameters, returns } = methodSignature(this.input.memberDescriptor(method));
    const receivers = opcode === op.INVOKESTATIC || opcode === op.INVOKEDYNAMIC ? 0 : 1;
    const isOnThis = receivers > 0 && this.stack?.isThis === true;
    this.replace(
      parameters.reduce((slots, type) => slots + slotsOf(type), receivers),
      slotsOf(returns),
    );
    if (opcode === op.INVOKEDYNAMIC) return "?";
    const name = this.input.memberName(method);
    if (name === "<init>") {
      const hasComparator = parameters.some((type) => nameOf(type) === "java.util.Comparator");
      this.order = orderOf(this.input.memberOwner(method), hasComparator);
      return "I";
    }
    if (receivers > 0 && parameters.length === 0) {
      if (isOnThis) this.calls.push(name);
      else if (name === "getClass") this.asksOthersClass = true;
    }
    const owner = this.input.memberOwner(method);
    if (opcode === op.INVOKESPECIAL && name === "equals") this.callsSuperEquals = true;
    if (owner === "java.util.Objects" && name === "requireNonNull") return "K";
    if (owner === "kotlin.jvm.internal.Intrinsics" && name.startsWith("check")) return "K";
    if (name === "throwUninitializedPropertyAccessException") return "U";
    const [argument] = parameters;
    const converts = argument
      ? name === "valueOf" && isPrimitive(nameOf(argument))
      : name === `${nameOf(returns)}Value`;
    if (!converts || !isWrapper(owner)) return "?";
    this.isBoxed = true;
    return "";
  }

  /** `dup`, `dup_x1`, `dup_x2`, the same three for two slots, and `swap`. */
  private shuffle(opcode: number): void {
    const kind = opcode === op.SWAP ? 1 : opcode - op.DUP;
    const copied = kind < 3 ? 1 : 2;
    const slots: boolean[] = [];
    for (let count = copied + (kind % 3); count > 0; count--) {
      slots.unshift(this.stack?.isThis ?? false);
      this.pop(1);
    }
    const kept = opcode === op.SWAP ? slots.slice(0, 1) : slots;
    for (const isThis of [...slots.slice(-copied), ...kept]) this.push(1, isThis);
  }

  private followSwitch(opcode: number, at: number): number {
    const { input } = this;
    const int = (offset: number): number => (input.u2At(offset) << 16) | input.u2At(offset + 2);
    const operands = at + 4 - ((at - this.start) % 4);
    const isTable = opcode === op.TABLESWITCH;
    const count = isTable ? int(operands + 8) - int(operands + 4) + 1 : int(operands + 4);
    if (count < 0) throw new MalformedClass("a method has a garbled switch");
    this.pop(1);
    this.atTargets.set(at + int(operands), this.stack);
    for (let index = 0; index < count; index++) {
      this.atTargets.set(at + int(operands + 12 + index * (isTable ? 4 : 8)), this.stack);
    }
    return operands + (isTable ? 12 + count * 4 : 8 + count * 8);
  }

  private followWide(at: number): number {
    const opcode = this.input.u1At(at + 1);
    this.replace(op.INSTRUCTIONS[opcode]?.pops ?? 0, op.INSTRUCTIONS[opcode]?.pushes ?? 0);
    return at + (opcode === op.IINC ? 6 : 4);
  }

  private replace(pops: number, pushes: number): void {
    this.pop(pops);
    this.push(pushes);
  }

  // A handler starts with its exception on a stack that is empty here, so popping nothing is no fault.
  private pop(slots: number): void {
    for (let left = slots; left > 0; left--) this.stack = this.stack?.below;
  }

  private push(slots: number, isThis = false): void {
    for (let left = slots; left > 0; left--) this.stack = { isThis, below: this.stack };
  }
}

function slotsOf(type: JavaType): number {
  const name = nameOf(type);
  return name === "void" ? 0 : name === "long" || name === "double" ? 2 : 1;
}
