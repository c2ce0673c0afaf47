import { fail, show, type Path } from '../support/errors.js';
import { builtIn } from './functions.js';
import { constant, numeric, type Evaluate, type Operand, type Scope } from './operand.js';
import { cast, operate, wider } from './operators.js';
import { checkDepth, type Dialect, type Expression, type NumberType } from './tree.js';

interface Local {
  /** As written: `def` takes the widest type given to it so far. */
  readonly declared: string;
  type: NumberType;
  value: number;
}

/** A node as a message names it. */
function label(node: Expression): string {
  if (!('name' in node)) return 'value' in node ? show(node.value) : '…';
  const target = node.target ? `${label(node.target)}.` : '';
  return target + node.name + (node.args ? `(${node.args.map(label).join(', ')})` : '');
}

/**
 * Turns a tree into closures. `scope` says what its variables and functions mean, ahead of the dialect's own.
 * Every name is resolved here, so all that can fail later is a division by zero or an absent value.
 */
export function compile(tree: Expression, dialect: Dialect, scope: Scope, path: Path): Evaluate {
  const painless = dialect === 'painless';
  let locals = new Map<string, Local>();
  let depth = 0;
  let returned = false;

  function number(node: Expression, operand = visit(node)): Operand {
    if (operand.run) return operand;
    const what = operand.known === null ? 'missing' : 'not a number';
    return fail('script_error', `${label(node)} is ${what}. Give the formula a number there.`, path);
  }

  function lookUp(node: Extract<Expression, { name: string }>): Operand {
    const { name } = node;
    const local = node.target || node.args ? undefined : locals.get(name);
    if (local) return numeric(() => local.value, local.type);
    const target = node.target && visit(node.target);
    const args = node.args?.map(visit);
    const conversion = target?.run && /^(int|long|float|double)Value$/.exec(name);
    if (conversion) return cast(target, conversion[1]);
    if (target?.text && name === 'equals' && args?.length === 1) return compare('==', target, args[0]);
    const found = target ? target.member?.(name, args) : (scope(name, args) ?? builtIn(dialect)(name, args));
    if (found) return found;
    // A missing parameter is the likelier fault, and the more useful one to name.
    [target, ...(args ?? [])].forEach(
      (part, i) => part?.known === null && number(i ? node.args![i - 1] : node.target!),
    );
    return fail(
      target || args ? 'unsupported' : 'unknown_name',
      `${label(node)} is unknown or unsupported here.`,
      path,
    );
  }

  /** Equality where a side is text, null or an object. */
  function compare(op: string, a: Operand, b: Operand): Operand {
    const [left, right] = [a, b].map((side) => side.text ?? (() => side.known));
    return numeric(() => +((left() === right()) === (op === '==')), 'boolean');
  }

  function assign({ local: name, type, to }: Extract<Expression, { local: string }>): Operand {
    const given = number(to);
    if (type) locals.set(name, { declared: type, type: 'boolean', value: 0 });
    const local = locals.get(name) ?? fail('unknown_name', `Declare ${name} before setting it.`, path);
    const value = cast(given, local.declared);
    const run = value.run!;
    local.type = wider(local, value);
    return numeric(() => (local.value = run()));
  }

  function block(statements: readonly Expression[]): Operand {
    const outer = locals;
    locals = new Map(outer);
    const runs = statements.map((statement) => number(statement).run!);
    locals = outer;
    if (runs.length === 1) return numeric(runs[0]);
    return numeric(() => {
      let value = 0;
      for (const run of runs) {
        value = run();
        if (returned) break;
      }
      return value;
    });
  }

  function operation(op: string, args: readonly Expression[]): Operand {
    if (op === ';') return block(args);
    const first = visit(args[0]);
    // A branch that the parameters rule out is not compiled, so it may name one that is absent.
    const settled = typeof first.known === 'boolean';
    if (args.length === 3) {
      if (settled) return visit(args[first.known ? 1 : 2]);
      const [test, yes, no] = [number(args[0], first).run!, number(args[1]), number(args[2])];
      const [a, b] = [yes.run!, no.run!];
      return numeric(() => (test() ? a() : b()), wider(yes, no));
    }
    if (args.length === 2) {
      if (settled && op === (first.known ? '||' : '&&')) return first;
      const second = visit(args[1]);
      const equality = (op === '==' || op === '!=') && !(first.run && second.run);
      const result = equality
        ? compare(op, first, second)
        : operate(op, number(args[0], first), number(args[1], second), path);
      if (!('known' in first && 'known' in second)) return result;
      const value = result.run!();
      return constant(result.type === 'boolean' ? !!value : value, result.type);
    }
    const { run, type } = number(args[0], first) as Required<Operand>;
    if (op === '!') return settled ? constant(!first.known) : numeric(() => +!run(), painless ? 'boolean' : 'double');
    if (op === '~') return operate('^', first, constant(-1), path);
    if (op === '-') return 'known' in first ? constant(-run(), type) : numeric(() => -run(), type);
    if (op !== 'return') return op === '+' ? first : cast(first, op);
    return numeric(() => {
      returned = true;
      return run();
    });
  }

  function visit(node: Expression): Operand {
    checkDepth(++depth, path);
    let operand: Operand;
    if ('value' in node) operand = constant(node.value, node.type);
    else if ('name' in node) operand = lookUp(node);
    else operand = 'op' in node ? operation(node.op, node.args) : assign(node);
    depth--;
    return painless || !operand.run ? operand : { ...operand, type: 'double' };
  }

  const run = number(tree).run!;
  return () => {
    returned = false;
    return run();
  };
}
