import { byteSizeOf, type ByteSize } from '@kitlib/http';

/** How much a multipart body may hold. Parts that are skipped count too. */
export interface MultipartLimits {
	/** Fields and files together. 10,000 by default. */
	maxParts?: number;
	/** A part with no file name. 1 MiB by default. */
	maxFieldSize?: ByteSize;
	/** A part with a file name. 10 GiB by default. */
	maxFileSize?: ByteSize;
	/** The headers of one part. 16 KiB by default. */
	maxHeaderSize?: ByteSize;
}

/** The limits as numbers. */
export type Limits = Record<keyof MultipartLimits, number>;

/** The default limit for a file or a raw body. */
export const MAX_UPLOAD = 10 * 1024 ** 3;

/** The defaults of {@link MultipartLimits}. */
export const DEFAULT_LIMITS: Limits = {
	maxParts: 10_000,
	maxFieldSize: 1024 ** 2,
	maxFileSize: MAX_UPLOAD,
	maxHeaderSize: 16 * 1024
};

/** Checks the given limits and fills in the rest. A misspelt name would leave a limit unset, so it throws. */
export function readLimits<Name extends string>(
	functionName: string,
	given: Partial<Record<NoInfer<Name>, ByteSize>>,
	defaults: Record<Name, number>
): Record<Name, number> {
	const limits = { ...defaults };
	for (const [name, value] of Object.entries<ByteSize | undefined>(given)) {
		if (!Object.hasOwn(defaults, name)) {
			throw new TypeError(
				`${functionName} has no option "${name}". It has ${Object.keys(defaults).join(', ')}.`
			);
		}
		if (value !== undefined) limits[name as Name] = byteSizeOf(value, name);
	}
	return limits;
}
