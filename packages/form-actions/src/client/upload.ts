/** How far the sending of a form has come. */
export interface UploadProgress {
	/** Bytes sent so far. */
	loaded: number;
	/** The size of the whole body. */
	total: number;
}

/** The part of a `Response` that `enhance` reads. */
export type ResponseLike = Pick<
	Response,
	'ok' | 'status' | 'statusText' | 'redirected' | 'url' | 'text'
>;

/** Sends a POST and reports its progress. It uses `XMLHttpRequest`, because `fetch` cannot do that. */
export function postWithProgress(
	url: URL,
	{
		headers,
		body,
		signal
	}: { headers: Record<string, string>; body: FormData | URLSearchParams; signal: AbortSignal },
	onProgress: (progress: UploadProgress) => void
): Promise<ResponseLike> {
	return new Promise((resolve, reject) => {
		signal.throwIfAborted();
		const xhr = new XMLHttpRequest();
		xhr.open('POST', url);
		for (const [name, value] of Object.entries(headers)) xhr.setRequestHeader(name, value);
		xhr.upload.onprogress = ({ loaded, total }) => onProgress({ loaded, total });
		xhr.onloadend = () => {
			const { status, statusText, responseURL } = xhr;
			if (!status) return reject(new TypeError('Failed to fetch'));
			const redirected = responseURL !== url.href.split('#')[0];
			resolve({
				ok: status < 300,
				status,
				statusText,
				redirected,
				url: responseURL,
				text: async () => xhr.response
			});
		};
		signal.addEventListener('abort', () => xhr.abort());
		xhr.send(body);
	});
}
