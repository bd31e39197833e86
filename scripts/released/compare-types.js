// Assignability alone is too kind: it forgives a lost option, a lost parameter and a method that takes less.
// So types are taken apart here, and the compiler judges the pieces.
import ts from 'typescript';

const OPPOSITE = { in: 'out', out: 'in' };

/**
 * Gives `compare(old, now, flow)`, which lists what breaks. A value flows 'in' from a user's program, where its type
 * may only widen, or 'out' to it, where its type may only narrow. The types named in `madeByLibrary` may gain members
 * although they also flow in, since users only hand back what they were given.
 *
 * `exported` maps each exported type of the release to its present self. The caller compares those both ways, so they
 * are passed over inside other types, and a change is told once.
 */
export function typeComparer(program, madeByLibrary, exported) {
  const checker = program.getTypeChecker();
  const underWay = [];
  const isForeign = (symbol) =>
    symbol?.declarations
      ?.map((node) => node.getSourceFile())
      .some((file) => program.isSourceFileFromExternalLibrary(file) || program.isSourceFileDefaultLibrary(file));
  const isContainer = (type) =>
    checker.isTupleType(type) ||
    (type.target?.typeParameters && isForeign(type.symbol) && !type.getCallSignatures().length);
  const fromAndTo = (old, now, flow) => (flow === 'in' ? [old, now] : [now, old]);
  const isAssignable = (old, now, flow) => checker.isTypeAssignableTo(...fromAndTo(old, now, flow));
  const within = (place, problems) => problems.map((problem) => place + problem);

  function compare(old, now, flow) {
    return exported.get(old) === now ? [] : compareEvenIfExported(old, now, flow);
  }

  function compareEvenIfExported(old, now, flow) {
    if (old === now || underWay.some((it) => it.old === old && it.now === now && it.flow === flow)) return [];
    underWay.push({ old, now, flow });
    const problems = compareByKind(old, now, flow);
    underWay.pop();
    return problems;
  }

  function compareByKind(old, now, flow) {
    if (old.isUnion() || now.isUnion()) return eachFindsOne(choicesOf(old), choicesNow(old, now), flow, compare);
    // These mean nothing until a call fills them in, as the sample calls beside the released declarations do.
    if (isOpen(old) && isOpen(now)) return [];
    if (isOpen(now)) return compare(old, filledIn(now), flow);
    if (isContainer(old) && isContainer(now)) {
      const areArrays = checker.isArrayType(old) && checker.isArrayType(now);
      if (old.target === now.target || areArrays) return compareContents(old, now, flow);
    }
    if (!isObject(old) || !isObject(now) || (isContainer(old) && isContainer(now))) {
      const change = ` was ${checker.typeToString(old)}, and is now ${checker.typeToString(now)}`;
      return isAssignable(old, now, flow) ? [] : [change];
    }
    if (flow === 'in' && madeByLibrary.includes(old.symbol?.name) && old.symbol.name === now.symbol?.name) return [];
    return [compareMembers, compareIndexes, compareCalls].flatMap((part) => part(old, now, flow));
  }

  /** Each choice that can be given must be taken by some choice on the other side. */
  function eachFindsOne(olds, nows, flow, comparePair) {
    const [given, taken] = fromAndTo(olds, nows, flow);
    return given.flatMap((one) => {
      const tries = taken.map((other) => comparePair(...fromAndTo(one, other, flow), flow));
      if (tries.some((problems) => problems.length === 0)) return [];
      const alike = taken.findIndex((other) => isObject(other) && other.symbol?.name === one.symbol?.name);
      if (alike >= 0 || taken.length === 1) return tries[Math.max(alike, 0)];
      return [` ${flow === 'in' ? 'no longer takes' : 'may now be'} ${checker.typeToString(one)}`];
    });
  }

  function compareContents(old, now, flow) {
    const [from, to] = fromAndTo(old, now, flow).map((type) => type.symbol?.name);
    if (from === 'ReadonlyArray' && to === 'Array') return [flow === 'in' ? ' must be writable' : ' is read-only'];
    const [olds, nows] = [old, now].map((type) => checker.getTypeArguments(type));
    const inner = old.symbol?.name === 'Observer' ? OPPOSITE[flow] : flow;
    return olds.slice(0, old.target.typeParameters?.length).flatMap((type, i) => compare(type, nows[i], inner));
  }

  function compareMembers(old, now, flow) {
    const [olds, nows] = [old, now].map((type) => new Map(membersOf(type).map((it) => [it.escapedName, it])));
    const gone = [...olds].filter(([key]) => !nows.has(key));
    if (gone.length > 0) return gone.map(([, { name }]) => `.${name} is gone`);
    const changed = [...olds].flatMap(([key, member]) => {
      const types = [member, nows.get(key)].map((it) => checker.getTypeOfSymbol(it));
      if (isForeign(member) && isForeign(nows.get(key)) && isAssignable(...types, flow)) return [];
      return within(`.${member.name}`, compare(...types, flow));
    });
    const added = [...nows].filter(([key]) => !olds.has(key)).map(([, member]) => member);
    if (old.symbol?.flags & ts.SymbolFlags.Class)
      return [...added.map(({ name }) => `.${name} is new, and a subclass may have its own`), ...changed];
    if (flow === 'out') return changed;
    const demanded = [...nows].filter(([key, member]) => isRequired(member) && !isRequired(olds.get(key)));
    // Where any name was allowed, a program may be using this one already.
    const anyName = old.getStringIndexType();
    const isNarrower = (member) => anyName && compare(anyName, checker.getTypeOfSymbol(member), 'in').length > 0;
    return [
      ...demanded.map(([, { name }]) => `.${name} is now required`),
      ...added.filter(isNarrower).map(({ name }) => `.${name} is new, and takes less than any other name`),
      ...changed,
    ];
  }

  function compareIndexes(old, now, flow) {
    return checker.getIndexInfosOfType(old).flatMap(({ keyType, type }) => {
      const index = checker.getIndexInfosOfType(now).find((it) => checker.isTypeAssignableTo(keyType, it.keyType));
      return within(`[${checker.typeToString(keyType)}]`, index ? compare(type, index.type, flow) : [' is gone']);
    });
  }

  function compareCalls(old, now, flow) {
    return [ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) =>
      checker.getSignaturesOfType(old, kind).flatMap((signature) => {
        const tries = checker.getSignaturesOfType(now, kind).map((it) => compareSignatures(signature, it, flow));
        return tries.sort((a, b) => a.length - b.length)[0] ?? [' can no longer be called'];
      }),
    );
  }

  function compareSignatures(old, now, flow) {
    const isRest = (parameter) => Boolean(parameter?.valueDeclaration?.dotDotDotToken);
    const needs = ({ parameters }) => parameters.filter((it) => !isRest(it) && !it.valueDeclaration?.questionToken);
    const parameters = old.parameters.flatMap((parameter, i) => {
      const isKept = isRest(now.parameters.at(-1)) || (i < now.parameters.length && !isRest(parameter));
      const types = [old, now].map((signature) => signature.getTypeParameterAtPosition(i));
      return within(`(${parameter.name})`, isKept ? compare(...types, OPPOSITE[flow]) : [' is gone']);
    });
    // Even an optional parameter breaks: `files.map(f)` passes an index there. And a user's callback may have a default
    // in the place of the argument that we now pass.
    const added = now.parameters.slice(old.parameters.length).map(({ name }) => `(${name}) is a new parameter`);
    const results = [old, now].map((signature) => signature.getReturnType());
    const isIgnored = fromAndTo(...results, flow)[1].flags & ts.TypeFlags.Void;
    return [
      ...(flow === 'out' && needs(now).length > needs(old).length ? [' needs more arguments'] : []),
      ...parameters,
      ...added,
      ...(old.typeParameters ? compareTypeParameters(old.typeParameters, now.typeParameters) : []),
      ...(isIgnored ? [] : within('()', compareResults(...results, flow))),
    ];
  }

  /** A result of ours flows in too: after `let x = f()`, a program may put any value of the old type into `x`. */
  function compareResults(old, now, flow) {
    const problems = compare(old, now, flow);
    if (flow === 'in' || problems.length > 0) return problems;
    const narrowed = compare(old, now, 'in');
    const isSameNamedType = old.symbol && old.symbol.name === now.symbol?.name && !isLiteral(old);
    if (narrowed.length > 0 || isSameNamedType) return narrowed;
    // Even an optional member can take the place of the program's own, in `{ order: 'grb', ...f() }`.
    const known = new Set(possibleMembersOf(old).map(nameOf));
    const added = possibleMembersOf(now).filter((member) => !known.has(nameOf(member)));
    return added.map((member) => `${nameOf(member)} is ${isRequired(member) ? 'now required' : 'new in the result'}`);
  }

  /** The members of each choice of a type, and of both branches of a condition. */
  function possibleMembersOf(type) {
    if (type.isUnionOrIntersection()) return type.types.flatMap(possibleMembersOf);
    if (!(type.flags & ts.TypeFlags.Conditional)) return isObject(type) ? membersOf(type) : [];
    const { trueType, falseType } = type.root.node;
    return [trueType, falseType].flatMap((node) => possibleMembersOf(checker.getTypeFromTypeNode(node)));
  }

  function compareTypeParameters(olds = [], nows = []) {
    const changed = olds.flatMap((old, i) => {
      const now = nows[i];
      if (!now) return [`<${old.symbol.name}> is gone`];
      const defaults = [old, now].map((it) => it.getDefault());
      const hasLostDefault = defaults[0] && !defaults[1];
      return within(`<${old.symbol.name}>`, [
        ...compare(boundOf(old), boundOf(now), 'in'),
        ...(hasLostDefault ? [' has lost its default'] : []),
        ...(defaults.every(Boolean) ? ['in', 'out'].flatMap((flow) => compare(...defaults, flow)) : []),
      ]);
    });
    const demanded = nows.slice(olds.length).filter((it) => !it.getDefault());
    return [...changed, ...demanded.map(({ symbol }) => `<${symbol.name}> is new, and has no default`)];
  }

  /** A program that is older than a type parameter leaves it out, and so gets its default. */
  function filledIn(type) {
    return type.getDefault() ?? boundOf(type);
  }

  /** The choices of the present type, with its type parameters filled in if the old type had none. */
  function choicesNow(old, now) {
    if (choicesOf(old).some(isOpen)) return choicesOf(now);
    return choicesOf(now).flatMap((choice) => (isOpen(choice) ? choicesOf(filledIn(choice)) : choice));
  }

  function boundOf(type) {
    return checker.getBaseConstraintOfType(type) ?? checker.getUnknownType();
  }

  return { compare: compareEvenIfExported, compareTypeParameters };
}

const choicesOf = (type) => (type.isUnion() ? type.types : [type]);
const isRequired = (member) => member && !(member.flags & ts.SymbolFlags.Optional);
const nameOf = ({ name }) => `.${name}`;
/** The released declarations leave out the `#private` of a class. */
const membersOf = (type) => type.getProperties().filter(({ name }) => !name.startsWith('#'));
const isLiteral = ({ symbol }) => Boolean(symbol.flags & ts.SymbolFlags.TypeLiteral);
const isObject = (type) => Boolean(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
const isOpen = (type) => Boolean(type.flags & ts.TypeFlags.InstantiableNonPrimitive);
