// `@kitlib/http/steps`: wrap each piece of a request's work, as tracing does.
export { NO_TRACING } from './no-tracing.js';
export { runStep } from './run-step.js';
export { joinArounds, type Around, type Step, type StepEvent } from './step.js';
