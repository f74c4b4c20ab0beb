// Names that the root entry once had. Each now has an entry point that says what it is for.
import * as encoding from './encoding/index.js';
import * as escaping from './escape.js';
import * as etag from './etag.js';
import * as longLived from './long-lived.js';
import * as paths from './paths.js';
import * as responses from './responses/index.js';
import * as steps from './steps/index.js';
import * as transport from './transport.js';
import type { RequestEvent } from './types.js';

/** @deprecated Import it from `@kitlib/http/encoding`. */
export const byteLength = encoding.byteLength;
/** @deprecated Import it from `@kitlib/http/encoding`. */
export const fromBase64 = encoding.fromBase64;
/** @deprecated Import it from `@kitlib/http/encoding`. */
export const readLines = encoding.readLines;
/** @deprecated Import it from `@kitlib/http/encoding`. */
export const toBase64 = encoding.toBase64;

/** @deprecated Import it from `@kitlib/http/escape`. */
export const escapeHtml = escaping.escapeHtml;
/** @deprecated Import it from `@kitlib/http/escape`. */
export const escapeRegExp = escaping.escapeRegExp;
/** @deprecated Import it from `@kitlib/http/escape`. */
export const escapeScriptJson = escaping.escapeScriptJson;
/** @deprecated Import it from `@kitlib/http/escape`. */
export const scriptLiteral = escaping.scriptLiteral;

/** @deprecated Import it from `@kitlib/http/etag`. */
export const hashText = etag.hashText;
/** @deprecated Import it from `@kitlib/http/etag`. */
export const matchesEtag = etag.matchesEtag;

/** @deprecated Use `askForConnectionContext` from `@kitlib/http/long-lived`. */
export const markLasting = longLived.askForConnectionContext;
/** @deprecated Use `giveConnectionContext` from `@kitlib/http/long-lived`. */
export const hostLasting = longLived.giveConnectionContext;
/** @deprecated Use `ConnectionContext` from `@kitlib/http/long-lived`. */
export type LastingHost = longLived.ConnectionContext;

/** @deprecated Import it from `@kitlib/http/paths`. */
export const companionOwner = paths.companionOwner;
/** @deprecated Import it from `@kitlib/http/paths`. */
export const companionPath = paths.companionPath;
/** @deprecated Import it from `@kitlib/http/paths`. */
export const DATA_FILE = paths.DATA_FILE;
/** @deprecated Import it from `@kitlib/http/paths`. */
export const decodeLeniently = paths.decodeLeniently;
/** @deprecated Import it from `@kitlib/http/paths`. */
export const decodePathname = paths.decodePathname;
/** @deprecated Import it from `@kitlib/http/paths`. */
export const findFileName = paths.findFileName;
/** @deprecated Import it from `@kitlib/http/paths`. */
export const INVALIDATED_PARAM = paths.INVALIDATED_PARAM;
/** @deprecated Import it from `@kitlib/http/paths`. */
export const normalizePath = paths.normalizePath;
/** @deprecated Import it from `@kitlib/http/paths`. */
export const normalizeUrl = paths.normalizeUrl;
/** @deprecated Import it from `@kitlib/http/paths`. */
export const ROUTE_FILE = paths.ROUTE_FILE;
/** @deprecated Import it from `@kitlib/http/paths`. */
export const toggleSlash = paths.toggleSlash;
/** @deprecated Import it from `@kitlib/http/paths`. */
export const TRAILING_SLASH_PARAM = paths.TRAILING_SLASH_PARAM;
/** @deprecated Import it from `@kitlib/http/paths`. */
export const underBase = paths.underBase;
/** @deprecated Import it from `@kitlib/http/paths`. */
export type NormalizedUrl = paths.NormalizedUrl;

/** @deprecated Import it from `@kitlib/http/responses`. */
export const bufferedBody = responses.bufferedBody;
/** @deprecated Import it from `@kitlib/http/responses`. */
export const copyResponse = responses.copyResponse;
/** @deprecated Import it from `@kitlib/http/responses`. */
export const isTextResponse = responses.isTextResponse;
/** @deprecated Import it from `@kitlib/http/responses`. */
export const plainResponse = responses.plainResponse;
/** @deprecated Import it from `@kitlib/http/responses`. */
export const takeResponse = responses.takeResponse;
/** @deprecated Import it from `@kitlib/http/responses`. */
export const textResponse = responses.textResponse;
/** @deprecated Import it from `@kitlib/http/responses`. */
export const withMutableHeaders = responses.withMutableHeaders;

/** @deprecated Import it from `@kitlib/http/steps`. */
export const joinArounds = steps.joinArounds;
/** @deprecated Import it from `@kitlib/http/steps`. */
export const NO_TRACING = steps.NO_TRACING;
/** @deprecated Import it from `@kitlib/http/steps`. */
export const runStep = steps.runStep;
/** @deprecated Import it from `@kitlib/http/steps`. */
export type Around<Event = RequestEvent> = steps.Around<Event>;
/** @deprecated Import it from `@kitlib/http/steps`. */
export type Step = steps.Step;
/** @deprecated Import it from `@kitlib/http/steps`. */
export type StepEvent = steps.StepEvent;

/** @deprecated Import it from `@kitlib/http/transport`. */
export const decodersOf = transport.decodersOf;
/** @deprecated Import it from `@kitlib/http/transport`. */
export const encodersOf = transport.encodersOf;
