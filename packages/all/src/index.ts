export type {
	Adapter,
	Builder,
	Emulator,
	PrerenderOption,
	RouteDefinition
} from '@kitlib/adapter-kit';
export { fail, isActionFailure, type ActionFailure, type ActionResult } from '@kitlib/form-actions';
export type { SubmitFunction } from '@kitlib/form-actions/client';
export type {
	Init as ClientInit,
	Init as ServerInit,
	Reroute,
	ResolveOptions
} from '@kitlib/hooks';
export { error, isHttpError, isRedirect, json, redirect, text } from '@kitlib/http';
export { normalizeUrl } from '@kitlib/http/paths';
export type { Cookies, HttpError, Redirect, Transport, Transporter } from '@kitlib/http';
export type {
	AfterNavigate,
	BeforeNavigate,
	Navigation,
	NavigationBase,
	NavigationEnter,
	NavigationExternal,
	NavigationFormSubmit,
	NavigationGoto,
	NavigationLeave,
	NavigationLink,
	NavigationPopState,
	NavigationTarget,
	NavigationType,
	OnNavigate
} from '@kitlib/navigation';
export type { Peer, Socket } from '@kitlib/realtime';
export { invalid, isValidationError } from '@kitlib/remote';
export type {
	InvalidField,
	LiveQueryRequestedResult,
	LiveRequestedEntry,
	QueryRequestedResult,
	RemoteCommand,
	RemoteForm,
	RemoteFormEnhanceCallback,
	RemoteFormEnhanceInstance,
	RemoteFormField,
	RemoteFormFieldType,
	RemoteFormFieldValue,
	RemoteFormFields,
	RemoteFormInput,
	RemoteFormIssue,
	RemoteLiveQuery,
	RemoteLiveQueryFunction,
	RemotePrerenderFunction,
	RemoteQuery,
	RemoteQueryFunction,
	RemoteQueryOverride,
	RemoteQueryUpdate,
	RemoteResource,
	RequestedEntry,
	RequestedResult,
	ValidationError
} from '@kitlib/remote';
export type { Matcher as ParamMatcher } from '@kitlib/router-core';
export type { Page } from '@kitlib/svelte/client';
export type { Server, ServerInitOptions, SSRManifest } from '@kitlib/svelte/server';
export type { EnvVarConfig } from '@kitlib/svelte/variables';
export type { Config, KitConfig } from '@kitlib/vite';
export type * from './app-types.js';

export type * as Generated from './generated.js';

/** The release of SvelteKit whose behaviour this package has. */
export const VERSION: string = '2.70.4';
