// Assignability alone is too kind: it forgives a lost option, a lost parameter and a method that takes less.
// So types are taken apart here, and the compiler judges the pieces.
import ts from 'typescript';

const OPPOSITE = { in: 'out', out: 'in' };

/**
 * Gives `compare(old, now, flow)`, which lists what breaks. A value flows 'in' from a user's program, where its type
 * may only widen, or 'out' to it, where its type may only narrow. The types named in `madeByLibrary` may gain members
 * although they also flow in, since users only hand back what they were given.
 */
export function typeComparer(program, madeByLibrary) {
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
    if (old === now || underWay.some((it) => it.old === old && it.now === now && it.flow === flow)) return [];
    underWay.push({ old, now, flow });
    const problems = compareByKind(old, now, flow);
    underWay.pop();
    return problems;
  }

  function compareByKind(old, now, flow) {
    if (old.isUnion() || now.isUnion()) return eachFindsOne(choicesOf(old), choicesOf(now), flow, compare);
    // These mean nothing until a call fills them in, as the sample calls beside the released declarations do.
    if (isOpen(old) && isOpen(now)) return [];
    if (isOpen(now)) return compare(old, boundOf(now), flow);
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
    const [olds, nows] = [old, now].map((type) => new Map(type.getProperties().map((it) => [it.escapedName, it])));
    const isRequired = (member) => member && !(member.flags & ts.SymbolFlags.Optional);
    const gone = [...olds].filter(([key]) => !nows.has(key));
    if (gone.length > 0) return gone.map(([, { name }]) => `.${name} is gone`);
    const changed = [...olds].flatMap(([key, member]) => {
      const types = [member, nows.get(key)].map((it) => checker.getTypeOfSymbol(it));
      if (isForeign(member) && isForeign(nows.get(key)) && isAssignable(...types, flow)) return [];
      return within(`.${member.name}`, compare(...types, flow));
    });
    const demanded = [...nows].filter(([key, member]) => isRequired(member) && !isRequired(olds.get(key)));
    return flow === 'in' ? [...demanded.map(([, { name }]) => `.${name} is now required`), ...changed] : changed;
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
    const bounds = (old.typeParameters ?? []).flatMap((type, i) => {
      const other = now.typeParameters?.[i];
      return within(`<${type.symbol.name}>`, other ? compare(boundOf(type), boundOf(other), 'in') : [' is gone']);
    });
    const results = [old, now].map((signature) => signature.getReturnType());
    const isIgnored = fromAndTo(...results, flow)[1].flags & ts.TypeFlags.Void;
    return [
      ...(flow === 'out' && needs(now).length > needs(old).length ? [' needs more arguments'] : []),
      ...parameters,
      ...bounds,
      ...(isIgnored ? [] : within('()', compare(...results, flow))),
    ];
  }

  function boundOf(type) {
    return checker.getBaseConstraintOfType(type) ?? checker.getUnknownType();
  }

  return compare;
}

const choicesOf = (type) => (type.isUnion() ? type.types : [type]);
const isObject = (type) => Boolean(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
const isOpen = (type) => Boolean(type.flags & ts.TypeFlags.InstantiableNonPrimitive);
