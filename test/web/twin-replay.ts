// JDK 17's recorded answers, asked of the async twins. It runs in every runtime, so it uses no Node API.
import * as jca from 'jca-ts';
import archive from '../../vectors/recorded/jdk17.json' with { type: 'json' };
import { unpack } from '../../vectors/script/archive.js';
import { fromToken, parseStep, toToken } from '../../vectors/script/script.js';

const CLASSES = { ...jca };
const NOT_SERVED = /^No provider takes|only asynchronously|does not offer|^WebCrypto takes a PSS/;

/** One script's calls. A message is held back until its last call, since only a whole one can reach WebCrypto. */
function twinCaller(onServed) {
  const pending = new Map();
  const whole = (engine, last = []) => {
    const message = Uint8Array.from([...(pending.get(engine) ?? []), ...last]);
    pending.delete(engine);
    return message;
  };
  const hold = (engine, data) => pending.set(engine, whole(engine, data));
  const served = (engine, work) => work.finally(() => onServed(engine.getProvider().getName()));
  const helpers = {
    feed: (engine, data) =>
      engine instanceof jca.Cipher ? served(engine, engine.doFinalAsync(data)) : hold(engine, data) && null,
    flip: (data, index) => data.map((byte, i) => (i === index % data.length ? byte ^ 1 : byte)),
    length: (data) => data.length,
    bitLength: (value) => value.toString(2).length,
  };
  return (target, method, args) => {
    if (!target) return helpers[method](...args);
    if (method === 'new') return new target(...args);
    if (method[0] === '.') return target[method.slice(1)];
    const twin = target[`${method}Async`]?.bind(target);
    if (twin && args.length < 2 && typeof args[0] !== 'string') {
      if (method === 'verify') return served(target, twin(args[0], whole(target)));
      return served(target, /^(digest|doFinal|sign)$/.test(method) ? twin(whole(target, args[0])) : twin(...args));
    }
    if (pending.has(target)) target.update(whole(target));
    return target[method](...args);
  };
}

/** With `adopt`, each random result is replaced by the JDK's. Returns the first difference, if any. */
async function replay(script, provider, adopt, onServed) {
  const [values, call] = [[], twinCaller(onServed)];
  const evaluate = (token) =>
    token[0] === '$' ? values[token.slice(1)] : token[0] === '@' ? CLASSES[token.slice(1)] : fromToken(token);
  for (const line of script.steps) {
    const { call: tokens, random, result } = parseStep(line);
    const [target, method, ...rest] = tokens;
    const args = rest.map(evaluate);
    if (provider && method === 'getInstance' && target === script.type) args.push(provider);
    try {
      const value = await call(target[0] === '$' ? evaluate(target) : CLASSES[target], method, args);
      const token = toToken(value);
      if (random ? token[0] !== result[0] : token !== result) return `${line.slice(0, 80)} gave ${token.slice(0, 80)}`;
      values.push(adopt && random && result !== '*' ? fromToken(result) : value);
    } catch (error) {
      if (result === `!${error.name}` || (provider && NOT_SERVED.test(error.message))) return undefined;
      return `${line.slice(0, 80)} threw ${error}`;
    }
  }
  return undefined;
}

function offeredByWebCrypto({ type, algorithm }) {
  try {
    return CLASSES[type].getInstance(algorithm, 'WebCrypto') && type !== 'SecureRandom';
  } catch {
    return false;
  }
}

/** Replays the scripts whose algorithm WebCrypto offers, and lists the algorithms that it served. */
export async function replayTwins(provider) {
  const [problems, served] = [[], new Set()];
  for (const script of unpack(archive).filter(offeredByWebCrypto)) {
    const name = `${script.type}.${script.algorithm}`;
    const onServed = (by) => by === 'WebCrypto' && served.add(name);
    const random = script.steps.some((line) => parseStep(line).random);
    const problem =
      (await replay(script, provider, true, onServed)) ?? (random && (await replay(script, provider, false, onServed)));
    if (problem) problems.push(`${name}: ${problem}`);
  }
  return { problems, served: [...served].sort() };
}
